package org.matfield.api.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GeometryTest {
  /** The unit cell of a shape with its nodes moved by a map. */
  private static Mesh mapped(ElementShape shape, UnaryOperator<double[]> map) {
    String corners =
        switch (ReferenceCell.of(shape)) {
          case LINE -> "000 100";
          case TRIANGLE -> "000 100 010";
          case QUADRILATERAL -> "000 100 110 010";
          case TETRAHEDRON -> "000 100 010 001";
          case PYRAMID -> "000 100 110 010 001";
          case WEDGE -> "000 100 010 001 101 011";
          case HEXAHEDRON -> "000 100 110 010 001 101 111 011";
        };
    MeshBuilder builder = Mesh.builder();
    for (int node = 0; node < shape.nodeCount(); node++) {
      int[] parents = ReferenceCell.of(shape).parents(node);
      double[] p =
          map.apply(
              IntStream.range(0, 3)
                  .mapToDouble(
                      axis ->
                          Arrays.stream(parents)
                              .map(c -> corners.charAt(4 * c + axis) - '0')
                              .average()
                              .orElseThrow())
                  .toArray());
      builder.addNode(p[0], p[1], p[2]);
    }
    builder.addElement(7, shape, IntStream.range(0, shape.nodeCount()).toArray());
    return builder.build();
  }

  /** Volume, mean of x and mean of x² over a unit cell. */
  private static double[] moments(ElementShape shape) {
    return switch (ReferenceCell.of(shape)) {
      case LINE, QUADRILATERAL, HEXAHEDRON -> new double[] {1, 1 / 2.0, 1 / 3.0};
      case TRIANGLE, WEDGE -> new double[] {1 / 2.0, 1 / 3.0, 1 / 6.0};
      case TETRAHEDRON -> new double[] {1 / 6.0, 1 / 4.0, 1 / 10.0};
      case PYRAMID -> new double[] {1 / 3.0, 3 / 8.0, 1 / 5.0};
    };
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"POINT", "POLYLINE", "POLYGON", "TRIANGLE_STRIP", "POLYHEDRON"})
  void aMirroredMillimetreCellFarFromTheOriginKeepsItsDigits(ElementShape shape) {
    double side = 0x1p-10;
    Mesh mesh =
        mapped(shape, p -> new double[] {1e6 - side * p[0], 1e6 + side * p[1], side * p[2]});
    assertThat(mesh.volume(0) / Math.pow(side, shape.dimension()))
        .isCloseTo(moments(shape)[0], within(1e-12));
    assertThat(mesh.centroid(0, 0)).isCloseTo(1e6 - side * moments(shape)[1], within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.MATCH_ANY,
      names = {"LINE3", "TRIANGLE6", ".*AL[89]", ".*\\d\\d"})
  void aQuadraticCellFollowsAQuadraticMap(ElementShape shape) {
    Mesh mesh = mapped(shape, p -> new double[] {p[0] + 0.3 * p[0] * p[0], p[1], p[2]});
    double[] unit = moments(shape);
    assertThat(mesh.volume(0)).isCloseTo(unit[0] * (1 + 0.6 * unit[1]), within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"POINT", "POLYLINE", "POLYGON", "TRIANGLE_STRIP", "POLYHEDRON"})
  void quadratureAveragesASquare(ElementShape shape) {
    double[] points = mapped(shape, p -> p).quadrature(0, 3);
    double mean =
        IntStream.range(0, points.length / 4)
            .mapToDouble(i -> points[4 * i] * points[4 * i] * points[4 * i + 3])
            .sum();
    assertThat(mean).isCloseTo(moments(shape)[2], within(1e-12));
  }

  @Test
  void theCentroidOfAFrustumIsNotTheMeanOfItsCorners() {
    Mesh mesh =
        mapped(
            ElementShape.HEXAHEDRON8,
            p -> new double[] {p[0] * (2 - p[2]), p[1] * (2 - p[2]), p[2]});
    assertThat(mesh.volume(0)).isCloseTo(7 / 3.0, within(1e-13));
    assertThat(mesh.centroid(0, 2)).isCloseTo(11 / 28.0, within(1e-13));
  }

  @Test
  void aFlattenedCellHasNoVolumeButStillACentroid() {
    Mesh mesh = mapped(ElementShape.HEXAHEDRON8, p -> new double[] {p[0], p[1], 0});
    assertThat(mesh.volume(0)).isZero();
    assertThat(mesh.centroid(0, 0)).isEqualTo(0.5);
  }

  @Test
  void aGridRunsItsLastAxisFastestAndCentresItsCells() {
    Grid grid = Grid.of(new int[] {2, 3, 4}, new double[] {1, 2, 3}, new double[] {10, 20, 30});
    assertThat(
            new double[] {
              grid.centroid(17, 0), grid.centroid(17, 1), grid.centroid(17, 2), grid.volume(17)
            })
        .containsExactly(11, 22, 33, 6);
    MeshBuilder cell = Mesh.builder();
    IntStream.range(0, 8)
        .map(i -> grid.node(17, i))
        .forEach(
            n -> cell.addNode(grid.coordinate(n, 0), grid.coordinate(n, 1), grid.coordinate(n, 2)));
    cell.addElement(1, grid.shape(17), IntStream.range(0, 8).toArray());
    assertThat(cell.build().volume(0)).isCloseTo(6, within(1e-12));
    assertThat(cell.build().centroid(0, 2)).isCloseTo(33, within(1e-12));
  }

  @Test
  void selectionTakesTheHighestDimensionOrTheNamedSets() {
    MeshBuilder builder = Mesh.builder();
    int[] nodes = {builder.addNode(0, 0, 0), builder.addNode(1, 0, 0), builder.addNode(0, 1, 0)};
    builder.addToSet("Edge", builder.addElement(10, ElementShape.LINE2, nodes));
    builder.addToSet("Face", builder.addElement(20, ElementShape.TRIANGLE3, nodes));
    Mesh whole = builder.build();
    Mesh face = whole.select(List.of());
    assertThat(List.of(face.size(), (int) face.id(0), face.sourceIndex(0)))
        .containsExactly(1, 20, 1);
    assertThat(face.set("FACE")).containsExactly(0);
    assertThat(whole.select(List.of("edge")).id(0)).isEqualTo(10);
    assertThatThrownBy(() -> whole.select(List.of("Egde")))
        .hasMessageContaining("Did you mean \"Edge\"?");
  }

  private static MeshBuilder withNodes(double... xyz) {
    MeshBuilder builder = Mesh.builder();
    for (int i = 0; i < xyz.length; i += 3) {
      builder.addNode(xyz[i], xyz[i + 1], xyz[i + 2]);
    }
    return builder;
  }

  private static double[] measures(Mesh mesh, int e) {
    return new double[] {
      mesh.centroid(e, 0), mesh.centroid(e, 1), mesh.centroid(e, 2), mesh.volume(e)
    };
  }

  /** A U of seven unit squares, the mean of whose corners lies outside it. */
  @Test
  void aHollowPolygonAndItsPrismAreIntegratedExactly() {
    double[] ring = {0, 0, 3, 0, 3, 3, 2, 3, 2, 1, 1, 1, 1, 3, 0, 3};
    MeshBuilder builder =
        withNodes(
            IntStream.range(0, 48)
                .mapToDouble(i -> i % 3 == 2 ? (i < 24 ? 0 : 2) : ring[i % 24 / 3 * 2 + i % 3])
                .toArray());
    int[] bottom = IntStream.range(0, 8).toArray();
    builder.addElement(1, ElementShape.POLYGON, bottom);
    List<int[]> faces = new ArrayList<>(List.of(bottom, IntStream.range(8, 16).toArray()));
    IntStream.range(0, 8)
        .forEach(i -> faces.add(new int[] {i, (i + 1) % 8, (i + 1) % 8 + 8, i + 8}));
    builder.addPolyhedron(2, faces.toArray(int[][]::new));
    builder.addElement(3, ElementShape.POLYLINE, 0, 1, 2);
    builder.addElement(4, ElementShape.TRIANGLE_STRIP, 0, 8, 1, 9, 2, 10);
    Mesh mesh = builder.build();
    assertThat(measures(mesh, 0)).containsExactly(new double[] {1.5, 9.5 / 7, 0, 7}, within(1e-12));
    assertThat(measures(mesh, 1))
        .containsExactly(new double[] {1.5, 9.5 / 7, 1, 14}, within(1e-12));
    assertThat(measures(mesh, 2)).containsExactly(new double[] {2.25, 0.75, 0, 6}, within(1e-12));
    assertThat(measures(mesh, 3)).containsExactly(new double[] {2.25, 0.75, 1, 12}, within(1e-12));
    double[] points = mesh.quadrature(1, 3);
    assertThat(
            IntStream.range(0, points.length / 4)
                .mapToDouble(i -> points[4 * i + 3] * Math.pow(points[4 * i + 2], 2))
                .sum())
        .isCloseTo(4 / 3.0, within(1e-12));
  }

  /** A parabolic edge adds two thirds of its chord times its rise. */
  @Test
  void aMissingMidsideNodeMakesItsEdgeStraight() {
    MeshBuilder builder = withNodes(0, 0, 0, 2, 0, 0, 0, 2, 0, 1, -0.3, 0);
    builder.addElement(
        1, ElementShape.TRIANGLE6, 0, 1, 2, 3, MeshBuilder.NO_NODE, MeshBuilder.NO_NODE);
    builder.addElement(
        2,
        ElementShape.TRIANGLE6,
        0,
        1,
        2,
        MeshBuilder.NO_NODE,
        MeshBuilder.NO_NODE,
        MeshBuilder.NO_NODE);
    assertThat(builder.build().volume(0)).isCloseTo(2.4, within(1e-12));
    assertThat(builder.build().shape(1)).isEqualTo(ElementShape.TRIANGLE3);
  }
}
