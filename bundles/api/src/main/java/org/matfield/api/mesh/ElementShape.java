package org.matfield.api.mesh;

/**
 * The geometry of an element. Nodes are in VTK's order: corners; then the middles of the edges
 * round the bottom, round the top and upright; then the centres of faces and of the body. Either
 * orientation will do.
 */
public enum ElementShape {
  /** A point, whose volume is given and not computed. */
  POINT(0, 1),
  /** A straight line. */
  LINE2(1, 2),
  /** A line by its ends, then its middle. */
  LINE3(1, 3),
  /** A linear triangle. */
  TRIANGLE3(2, 3),
  /** A quadratic triangle. */
  TRIANGLE6(2, 6),
  /** A bilinear quadrilateral. */
  QUADRILATERAL4(2, 4),
  /** A serendipity quadrilateral. */
  QUADRILATERAL8(2, 8),
  /** A biquadratic quadrilateral. */
  QUADRILATERAL9(2, 9),
  /** A linear tetrahedron. */
  TETRAHEDRON4(3, 4),
  /** A quadratic tetrahedron. */
  TETRAHEDRON10(3, 10),
  /** A linear pyramid, apex last. */
  PYRAMID5(3, 5),
  /** A serendipity pyramid. */
  PYRAMID13(3, 13),
  /** A quadratic pyramid with a node in the centre of its base. */
  PYRAMID14(3, 14),
  /** A linear wedge. */
  WEDGE6(3, 6),
  /** A serendipity wedge. */
  WEDGE15(3, 15),
  /** A quadratic wedge with a node in the centre of each quadrilateral face. */
  WEDGE18(3, 18),
  /** A trilinear hexahedron. */
  HEXAHEDRON8(3, 8),
  /** A serendipity hexahedron. */
  HEXAHEDRON20(3, 20),
  /** A triquadratic hexahedron. */
  HEXAHEDRON27(3, 27),
  /** Straight lines from each node to the next. */
  POLYLINE(1, 2),
  /** A face by the nodes round it. */
  POLYGON(2, 3),
  /** A triangle for each three nodes in a row. */
  TRIANGLE_STRIP(2, 3),
  /** A solid by its faces. */
  POLYHEDRON(3, 4);

  private final int dimension;
  private final int nodeCount;

  ElementShape(int dimension, int nodeCount) {
    this.dimension = dimension;
    this.nodeCount = nodeCount;
  }

  /** 0 for a point, 1 for a line, 2 for a surface, 3 for a solid. */
  public int dimension() {
    return dimension;
  }

  /** Whether elements of this shape differ in their number of nodes. */
  public boolean isVariable() {
    return compareTo(POLYLINE) >= 0;
  }

  /** The number of nodes, or the least if it {@linkplain #isVariable varies}. */
  public int nodeCount() {
    return nodeCount;
  }

  /**
   * The number of nodes at corners, which come first; the least if it {@linkplain #isVariable
   * varies}.
   */
  public int cornerCount() {
    return this == POINT || isVariable() ? nodeCount : ReferenceCell.of(this).cornerCount();
  }
}
