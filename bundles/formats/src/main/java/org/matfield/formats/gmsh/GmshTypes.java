package org.matfield.formats.gmsh;

import java.util.List;
import org.matfield.api.mesh.ElementShape;

/** The shapes of Gmsh's element types. */
final class GmshTypes {
  /** By type number, from 1. */
  private static final List<ElementShape> SHAPES =
      List.of(
          ElementShape.LINE2,
          ElementShape.TRIANGLE3,
          ElementShape.QUADRILATERAL4,
          ElementShape.TETRAHEDRON4,
          ElementShape.HEXAHEDRON8,
          ElementShape.WEDGE6,
          ElementShape.PYRAMID5,
          ElementShape.LINE3,
          ElementShape.TRIANGLE6,
          ElementShape.QUADRILATERAL9,
          ElementShape.TETRAHEDRON10,
          ElementShape.HEXAHEDRON27,
          ElementShape.WEDGE18,
          ElementShape.PYRAMID14,
          ElementShape.POINT,
          ElementShape.QUADRILATERAL8,
          ElementShape.HEXAHEDRON20,
          ElementShape.WEDGE15,
          ElementShape.PYRAMID13);

  private static final int[] SAME = {0, 1, 2, 3, 4, 5, 6, 7, 8};
  private static final int[] TETRAHEDRON = {0, 1, 2, 3, 4, 5, 6, 7, 9, 8};
  private static final int[] PYRAMID = {0, 1, 2, 3, 4, 5, 8, 9, 6, 10, 7, 11, 12, 13};
  private static final int[] WEDGE = {0, 1, 2, 3, 4, 5, 6, 8, 12, 7, 13, 14, 9, 11, 10, 15, 17, 16};
  private static final int[] HEXAHEDRON = {
    0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 16, 9, 17, 10, 18, 19, 12, 15, 13, 14, 24, 22, 20, 21, 23, 25, 26
  };

  private GmshTypes() {}

  static ElementShape shape(int type, MshInput input) {
    HighOrderType high = HighOrderType.of(type);
    if (high != null) {
      return high.quadratic();
    }
    if (type < 1 || type > SHAPES.size()) {
      throw input.error(
          "element type "
              + type
              + " is not a line, triangle, quadrangle or standard solid. Save the mesh without such"
              + " elements.");
    }
    return SHAPES.get(type - 1);
  }

  /** For each of an element's nodes in Gmsh's order, its position in ours. */
  static int[] positions(ElementShape shape) {
    return switch (shape) {
      case TETRAHEDRON10 -> TETRAHEDRON;
      case PYRAMID13, PYRAMID14 -> PYRAMID;
      case WEDGE15, WEDGE18 -> WEDGE;
      case HEXAHEDRON20, HEXAHEDRON27 -> HEXAHEDRON;
      default -> SAME;
    };
  }

  /** A shape's type number. */
  static int of(ElementShape shape) {
    return SHAPES.indexOf(shape) + 1;
  }
}
