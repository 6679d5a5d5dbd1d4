package org.matfield.graphics;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.matfield.api.mesh.ElementShape;
import org.matfield.api.mesh.Mesh;

/**
 * What can be seen of some of a mesh's elements: outer faces as triangles, and lines and points.
 * Immutable.
 */
public final class Skin {
  /**
   * Three corners for each piece, each of x, y and z from the middle of the mesh, in diagonals. A
   * line repeats its last, and a point its only one.
   */
  final float[] corners;

  /** Each piece's element. */
  final int[] elements;

  /** Each piece's dimension. */
  final byte[] dimensions;

  /** About how far apart points lie, in diagonals. */
  final double pointSpacing;

  private final Mesh mesh;
  private final Bounds bounds;
  private final double diagonal;
  private final DoubleStream.Builder cornersSoFar = DoubleStream.builder();
  private final IntStream.Builder elementsSoFar = IntStream.builder();

  /** Finds the skin of the elements that are shown. */
  public Skin(Neighbours neighbours, Bounds bounds, IntPredicate shown) {
    mesh = neighbours.mesh();
    this.bounds = bounds;
    diagonal = bounds.diagonal() > 0 ? bounds.diagonal() : 1;
    for (int element = 0; element < mesh.size(); element++) {
      if (shown.test(element) && !neighbours.isEnclosed(element, shown)) {
        add(element, neighbours, shown);
      }
    }
    double[] exact = cornersSoFar.build().toArray();
    corners = new float[exact.length];
    IntStream.range(0, exact.length).forEach(i -> corners[i] = (float) exact[i]);
    elements = elementsSoFar.build().toArray();
    dimensions = new byte[elements.length];
    IntStream.range(0, elements.length)
        .forEach(i -> dimensions[i] = (byte) Math.min(2, mesh.shape(elements[i]).dimension()));
    double[] sides =
        IntStream.range(0, 3)
            .filter(axis -> !bounds.isFlat(axis))
            .mapToDouble(axis -> bounds.extent(axis) / diagonal)
            .toArray();
    pointSpacing =
        mesh.dimension() > 0
            ? 0
            : Math.pow(
                Arrays.stream(sides).reduce(1, (a, b) -> a * b) / mesh.size(),
                1.0 / Math.max(1, sides.length));
  }

  private void add(int element, Neighbours neighbours, IntPredicate shown) {
    ElementShape shape = mesh.shape(element);
    if (shape.dimension() < 2) {
      int count = shape.isVariable() ? mesh.nodeCount(element) : shape.cornerCount();
      for (int k = Math.min(1, count - 1); k < count; k++) {
        addPiece(
            element,
            mesh.node(element, Math.max(0, k - 1)),
            mesh.node(element, k),
            mesh.node(element, k));
      }
      return;
    }
    int[][] faces = mesh.faces(element);
    for (int face = 0; face < faces.length; face++) {
      for (int k = 2; k < faces[face].length && !neighbours.isHidden(element, face, shown); k++) {
        addPiece(element, faces[face][0], faces[face][k - 1], faces[face][k]);
      }
    }
  }

  private void addPiece(int element, int... nodes) {
    elementsSoFar.add(element);
    for (int i = 0; i < 9; i++) {
      cornersSoFar.add(
          (mesh.coordinate(nodes[i / 3], i % 3) - bounds.min(i % 3) - bounds.extent(i % 3) / 2)
              / diagonal);
    }
  }

  /** How far a corner lies along a unit vector. */
  double along(double[] axis, int corner) {
    return axis[0] * corners[3 * corner]
        + axis[1] * corners[3 * corner + 1]
        + axis[2] * corners[3 * corner + 2];
  }
}
