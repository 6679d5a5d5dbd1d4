package org.matfield.formats.gmsh;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.matfield.api.mesh.ElementShape;

/**
 * A Gmsh element type of third or higher order. It is read as the quadratic element that has its
 * corners and the middles of its edges.
 *
 * @param quadratic that element's shape
 * @param order the degree of its edges
 * @param nodes how many nodes it lists: the corners, those inside each edge, then any others
 */
record HighOrderType(ElementShape quadratic, int order, int nodes) {
  private static final Map<Integer, HighOrderType> TYPES = new HashMap<>();

  static {
    // The type numbers from order 3 up: with every node, then with those of the edges alone.
    add(ElementShape.LINE3, p -> p + 1, List.of(26, 27, 28, 62, 63, 64, 65, 66), List.of());
    add(
        ElementShape.TRIANGLE6,
        p -> (p + 1) * (p + 2) / 2,
        List.of(21, 23, 25, 42, 43, 44, 45, 46),
        List.of(20, 22, 24, 52, 53, 54, 55, 56));
    add(
        ElementShape.QUADRILATERAL8,
        p -> (p + 1) * (p + 1),
        List.of(36, 37, 38, 47, 48, 49, 50, 51),
        List.of(39, 40, 41, 57, 58, 59, 60, 61));
    add(
        ElementShape.TETRAHEDRON10,
        p -> (p + 1) * (p + 2) * (p + 3) / 6,
        List.of(29, 30, 31, 71, 72, 73, 74, 75),
        List.of(137, 32, 33, 79, 80, 81, 82, 83));
    add(
        ElementShape.HEXAHEDRON20,
        p -> (p + 1) * (p + 1) * (p + 1),
        List.of(92, 93, 94, 95, 96, 97, 98),
        List.of(99, 100, 101, 102, 103, 104, 105));
    add(
        ElementShape.WEDGE15,
        p -> (p + 1) * (p + 1) * (p + 2) / 2,
        List.of(90, 91, 106, 107, 108, 109, 110),
        List.of(111, 112, 113, 114, 115, 116, 117));
    add(
        ElementShape.PYRAMID13,
        p -> (p + 1) * (p + 2) * (2 * p + 3) / 6,
        List.of(118, 119, 120, 121, 122, 123, 124),
        List.of(125, 126, 127, 128, 129, 130, 131));
  }

  private static void add(
      ElementShape shape,
      IntUnaryOperator allNodes,
      List<Integer> complete,
      List<Integer> incomplete) {
    int edges = shape.nodeCount() - shape.cornerCount();
    for (int i = 0; i < complete.size(); i++) {
      TYPES.put(complete.get(i), new HighOrderType(shape, i + 3, allNodes.applyAsInt(i + 3)));
    }
    for (int i = 0; i < incomplete.size(); i++) {
      TYPES.put(
          incomplete.get(i),
          new HighOrderType(shape, i + 3, shape.cornerCount() + edges * (i + 2)));
    }
  }

  /** The type of a number, unless that is of first or second order, or unknown. */
  static @Nullable HighOrderType of(int type) {
    return TYPES.get(type);
  }

  /** The nodes along an edge, from end to end, given all that the element lists. */
  int[] edge(int edge, int[] listed) {
    String ends =
        switch (quadratic) {
          case TRIANGLE6 -> "01 12 20";
          case QUADRILATERAL8 -> "01 12 23 30";
          case TETRAHEDRON10 -> "01 12 20 30 32 31";
          case HEXAHEDRON20 -> "01 03 04 12 15 23 26 37 45 47 56 67";
          case WEDGE15 -> "01 02 03 12 14 25 34 35 45";
          case PYRAMID13 -> "01 03 04 12 14 23 24 34";
          default -> "01";
        };
    int[] along = new int[order + 1];
    along[0] = listed[ends.charAt(3 * edge) - '0'];
    System.arraycopy(listed, quadratic.cornerCount() + edge * (order - 1), along, 1, order - 1);
    along[order] = listed[ends.charAt(3 * edge + 1) - '0'];
    return along;
  }

  /** The Lagrange polynomial of an edge's equally spaced node, at the middle of the edge. */
  double weightAtMiddle(int node) {
    double weight = 1;
    for (int other = 0; other <= order; other++) {
      weight *= other == node ? 1 : (order / 2.0 - other) / (node - other);
    }
    return weight;
  }
}
