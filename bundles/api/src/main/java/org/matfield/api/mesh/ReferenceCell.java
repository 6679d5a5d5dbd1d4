package org.matfield.api.mesh;

import java.util.ArrayList;
import java.util.List;

/**
 * The unit cell of a family of shapes, seen as a cube with some faces collapsed. In the cube's
 * coordinates every shape function is a polynomial, a pyramid's too, so one product Gauss rule
 * integrates them all.
 */
enum ReferenceCell {
  LINE("000 100", "01"),
  TRIANGLE("000 100 010", "01 12 20"),
  QUADRILATERAL("000 100 110 010", "01 12 23 30 0123"),
  TETRAHEDRON("000 100 010 001", "01 12 20 03 13 23"),
  PYRAMID("000 100 110 010 001", "01 12 23 30 04 14 24 34 0123"),
  WEDGE("000 100 010 001 101 011", "01 12 20 34 45 53 03 14 25 0143 1254 2035"),
  HEXAHEDRON(
      "000 100 110 010 001 101 111 011",
      "01 12 23 30 45 56 67 74 04 15 26 37 0374 1265 0154 3267 0123 4567 01234567");

  /** Each corner's coordinates, a digit an axis. */
  private final String corners;

  /** For each further node, the corners that it lies between, a digit a corner. */
  private final String between;

  ReferenceCell(String corners, String between) {
    this.corners = corners;
    this.between = between;
  }

  static ReferenceCell of(ElementShape shape) {
    return switch (shape) {
      case POINT, POLYLINE, POLYGON, TRIANGLE_STRIP, POLYHEDRON ->
          throw new IllegalArgumentException(shape + " has no shape functions");
      case LINE2, LINE3 -> LINE;
      case TRIANGLE3, TRIANGLE6 -> TRIANGLE;
      case QUADRILATERAL4, QUADRILATERAL8, QUADRILATERAL9 -> QUADRILATERAL;
      case TETRAHEDRON4, TETRAHEDRON10 -> TETRAHEDRON;
      case PYRAMID5, PYRAMID13, PYRAMID14 -> PYRAMID;
      case WEDGE6, WEDGE15, WEDGE18 -> WEDGE;
      case HEXAHEDRON8, HEXAHEDRON20, HEXAHEDRON27 -> HEXAHEDRON;
    };
  }

  int cornerCount() {
    return (corners.length() + 1) / 4;
  }

  /** The corners whose mean a node is when the element's edges are straight. */
  int[] parents(int node) {
    return node < cornerCount()
        ? new int[] {node}
        : between.split(" ", -1)[node - cornerCount()].chars().map(digit -> digit - '0').toArray();
  }

  /** Where a node lies in the cube. */
  double[] position(int node) {
    int[] parents = parents(node);
    double[] p = new double[3];
    for (int corner : parents) {
      for (int axis = 0; axis < 3; axis++) {
        p[axis] += (corners.charAt(4 * corner + axis) - '0') / (double) parents.length;
      }
    }
    double sum = p[0] + p[1];
    return switch (this) {
      case LINE, QUADRILATERAL, HEXAHEDRON -> p;
      case TRIANGLE, WEDGE -> new double[] {sum, ratio(p[1], sum), p[2]};
      case TETRAHEDRON ->
          new double[] {sum + p[2], ratio(p[1] + p[2], sum + p[2]), ratio(p[2], p[1] + p[2])};
      case PYRAMID -> new double[] {1 - p[2], ratio(p[0], 1 - p[2]), ratio(p[1], 1 - p[2])};
    };
  }

  private static double ratio(double part, double whole) {
    return whole == 0 ? 0 : part / whole;
  }

  /**
   * The exponents of the monomials that span the shape functions of an element with so many nodes.
   */
  List<int[]> monomials(int nodeCount) {
    int degree = nodeCount == cornerCount() ? 1 : 2;
    List<int[]> complete = new ArrayList<>();
    List<int[]> serendipity = new ArrayList<>();
    for (int i = 0; i <= degree; i++) {
      for (int j = 0; j <= degree; j++) {
        for (int k = 0; k <= degree; k++) {
          if (spans(i, j, k)) {
            int[] monomial = {i, j, k};
            complete.add(monomial);
            if (!needsFaceNode(i, j, k)) {
              serendipity.add(monomial);
            }
          }
        }
      }
    }
    return complete.size() == nodeCount ? complete : serendipity;
  }

  private boolean spans(int i, int j, int k) {
    return switch (this) {
      case LINE -> j == 0 && k == 0;
      case TRIANGLE -> j <= i && k == 0;
      case QUADRILATERAL -> k == 0;
      case TETRAHEDRON -> j <= i && k <= j;
      case PYRAMID -> j <= i && k <= i;
      case WEDGE -> j <= i;
      case HEXAHEDRON -> true;
    };
  }

  private boolean needsFaceNode(int i, int j, int k) {
    return switch (this) {
      case LINE, TRIANGLE, TETRAHEDRON -> false;
      case QUADRILATERAL, HEXAHEDRON -> i / 2 + j / 2 + k / 2 > 1;
      case PYRAMID -> j == 2 && k == 2;
      case WEDGE -> i == 2 && k == 2;
    };
  }

  /** The shape of this family that has only corners. */
  ElementShape linearShape() {
    return switch (this) {
      case LINE -> ElementShape.LINE2;
      case TRIANGLE -> ElementShape.TRIANGLE3;
      case QUADRILATERAL -> ElementShape.QUADRILATERAL4;
      case TETRAHEDRON -> ElementShape.TETRAHEDRON4;
      case PYRAMID -> ElementShape.PYRAMID5;
      case WEDGE -> ElementShape.WEDGE6;
      case HEXAHEDRON -> ElementShape.HEXAHEDRON8;
    };
  }
}
