package org.matfield.formats.vtk;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.matfield.api.mesh.ElementShape;

/** VTK's numbers for the shapes. */
final class CellTypes {
  static final int PIXEL = 8;
  static final int VOXEL = 11;
  static final int POLYHEDRON = 42;

  private static final Map<Integer, ElementShape> SHAPES = new HashMap<>();

  static {
    Arrays.stream(ElementShape.values()).forEach(shape -> SHAPES.putIfAbsent(of(shape), shape));
    // These list a shape's nodes first, and then some on faces, which add little to its volume.
    SHAPES.putAll(
        Map.of(
            PIXEL,
            ElementShape.QUADRILATERAL4,
            VOXEL,
            ElementShape.HEXAHEDRON8,
            33,
            ElementShape.HEXAHEDRON20,
            34,
            ElementShape.TRIANGLE6,
            37,
            ElementShape.PYRAMID13));
  }

  private CellTypes() {}

  static int of(ElementShape shape) {
    return switch (shape) {
      case POINT -> 1;
      case LINE2 -> 3;
      case LINE3 -> 21;
      case POLYLINE -> 4;
      case TRIANGLE3 -> 5;
      case TRIANGLE6 -> 22;
      case TRIANGLE_STRIP -> 6;
      case POLYGON -> 7;
      case QUADRILATERAL4 -> 9;
      case QUADRILATERAL8 -> 23;
      case QUADRILATERAL9 -> 28;
      case TETRAHEDRON4 -> 10;
      case TETRAHEDRON10 -> 24;
      case PYRAMID5 -> 14;
      case PYRAMID13, PYRAMID14 -> 27;
      case WEDGE6 -> 13;
      case WEDGE15 -> 26;
      case WEDGE18 -> 32;
      case HEXAHEDRON8 -> 12;
      case HEXAHEDRON20 -> 25;
      case HEXAHEDRON27 -> 29;
      case POLYHEDRON -> POLYHEDRON;
    };
  }

  /**
   * The shape of a cell with so many points. Lagrange cells count where their order is that of a
   * standard cell.
   */
  static Optional<ElementShape> shapeOf(int type, int points) {
    List<Integer> standard =
        switch (type) {
          case 68 -> List.of(3, 21);
          case 69 -> List.of(5, 22);
          case 70 -> List.of(9, 28);
          case 71 -> List.of(10, 24);
          case 72 -> List.of(12);
          case 73 -> List.of(13);
          default -> List.of(type);
        };
    int extra = Map.of(33, 4, 34, 1, 37, 6).getOrDefault(type, 0);
    return standard.stream()
        .filter(SHAPES::containsKey)
        .map(SHAPES::get)
        .filter(
            shape ->
                shape.isVariable()
                    ? points >= shape.nodeCount()
                    : points == shape.nodeCount() + extra)
        .findFirst();
  }
}
