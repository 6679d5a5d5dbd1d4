package org.matfield.api.mesh;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The faces of elements, each as the corners round it. */
final class Faces {
  private static final int[][] NONE = {};
  private static final Map<ReferenceCell, int[][]> CORNERS =
      Map.of(
          ReferenceCell.LINE, NONE,
          ReferenceCell.TRIANGLE, parsed("012"),
          ReferenceCell.QUADRILATERAL, parsed("0123"),
          ReferenceCell.TETRAHEDRON, parsed("021 013 123 203"),
          ReferenceCell.PYRAMID, parsed("0321 014 124 234 304"),
          ReferenceCell.WEDGE, parsed("021 345 0143 1254 2035"),
          ReferenceCell.HEXAHEDRON, parsed("0321 4567 0154 1265 2376 3047"));

  private Faces() {}

  private static int[][] parsed(String faces) {
    return Arrays.stream(faces.split(" ", -1))
        .map(face -> face.chars().map(digit -> digit - '0').toArray())
        .toArray(int[][]::new);
  }

  /** The faces of any element but a polyhedron, given its nodes by position. */
  static int[][] of(ElementShape shape, int nodeCount, IntUnaryOperator node) {
    return switch (shape) {
      case POINT, POLYLINE -> NONE;
      case POLYGON -> new int[][] {IntStream.range(0, nodeCount).map(node).toArray()};
      case TRIANGLE_STRIP ->
          IntStream.range(2, nodeCount)
              .mapToObj(last -> IntStream.rangeClosed(last - 2, last).map(node).toArray())
              .toArray(int[][]::new);
      default -> {
        int[][] faces = requireNonNull(CORNERS.get(ReferenceCell.of(shape))).clone();
        for (int face = 0; face < faces.length; face++) {
          faces[face] = faces[face].clone();
          for (int i = 0; i < faces[face].length; i++) {
            faces[face][i] = node.applyAsInt(faces[face][i]);
          }
        }
        yield faces;
      }
    };
  }

  /**
   * Copies a polyhedron's faces, and turns some over so that neighbours run along their common edge
   * in opposite directions.
   */
  static int[][] turnedAlike(int[][] given) {
    Map<List<Integer>, List<Integer>> facesOfEdge = new HashMap<>();
    for (int face = 0; face < given.length; face++) {
      for (List<Integer> edge : edges(given[face])) {
        facesOfEdge.computeIfAbsent(edge, absent -> new ArrayList<>()).add(face);
      }
    }
    int[][] faces = new int[given.length][];
    Deque<Integer> open = new ArrayDeque<>();
    for (int seed = 0; seed < given.length; seed++) {
      if (faces[seed] == null) {
        faces[seed] = given[seed].clone();
        open.add(seed);
      }
      while (!open.isEmpty()) {
        for (List<Integer> edge : edges(faces[open.remove()])) {
          for (boolean opposed : new boolean[] {true, false}) {
            for (int other :
                facesOfEdge.getOrDefault(
                    opposed ? List.of(edge.get(1), edge.get(0)) : edge, List.of())) {
              if (faces[other] == null) {
                int[] ring = given[other];
                faces[other] =
                    IntStream.range(0, ring.length)
                        .map(i -> ring[opposed ? i : ring.length - 1 - i])
                        .toArray();
                open.add(other);
              }
            }
          }
        }
      }
    }
    return faces;
  }

  private static List<List<Integer>> edges(int[] ring) {
    return IntStream.range(0, ring.length)
        .mapToObj(i -> List.of(ring[i], ring[(i + 1) % ring.length]))
        .toList();
  }
}
