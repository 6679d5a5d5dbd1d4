package org.matfield.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GmshTest {
  /**
   * Three cubes in a row: hexahedra, then tetrahedra that meet them through pyramids, then wedges.
   */
  private static final String MIXED =
      """
      Point(1) = {0, 0, 0};
      edge[] = Extrude {0, 1, 0} {Point{1}; Layers{2};};
      face[] = Extrude {0, 0, 1} {Curve{edge[1]}; Layers{2}; Recombine;};
      hexahedra[] = Extrude {1, 0, 0} {Surface{face[1]}; Layers{2}; Recombine;};
      tetrahedra[] = Extrude {1, 0, 0} {Surface{hexahedra[0]};};
      wedges[] = Extrude {1, 0, 0} {Surface{tetrahedra[0]}; Layers{2}; Recombine;};
      Physical Volume("all") = Volume{:};
      Physical Volume("end") = {wedges[1]};
      Physical Surface("base") = {face[1]};
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "msh41, 0, 1, 0, pyramid5",
    "msh41, 1, 2, 0, pyramid14",
    "msh22, 0, 2, 1, pyramid13",
    "msh22, 1, 2, 0, pyramid14",
    "msh41, 1, 2, 1, pyramid13",
    "msh41, 0, 3, 0, pyramid13",
    "msh22, 1, 4, 0, pyramid13",
    "msh41, 1, 3, 1, pyramid13",
    "msh22, 0, 5, 1, pyramid13"
  })
  void everyShapeInEveryFormatFillsItsCube(
      String format, int binary, int order, int incomplete, String pyramid) throws Exception {
    Programs.need("gmsh");
    Programs programs = new Programs(folder);
    Files.writeString(
        folder.resolve("mixed.geo"),
        MIXED
            + "Mesh.Binary = "
            + binary
            + ";\nMesh.SecondOrderIncomplete = "
            + incomplete
            + ";\n");
    assertThat(
            programs
                .run("gmsh", "-3", "mixed.geo", "-order", "" + order, "-format", format)
                .status())
        .isZero();
    assertThat(programs.succeed("inspect", "mixed.msh", "--json"))
        .contains(pyramid, "tetrahedron", "wedge", "hexahedron", "\"base\" : 4");
    Files.writeString(
        folder.resolve("job.toml"),
        "mesh.file = 'mixed.msh'\n"
            + "correlation = { model = 'gaussian', length = 2 }\n"
            + "field = [{ name = 'g', distribution = 'normal', mean = 0, std = 1, sets = ['end']"
            + " }]\n"
            + "output.formats = ['csv']");
    programs.succeed("assign", "job.toml");

    List<double[]> elements = Programs.numbers(folder.resolve("job.out/elements.csv"), ",");
    assertThat(elements.stream().mapToDouble(row -> row[4]).sum()).isCloseTo(3, within(1e-9));
    assertThat(
            IntStream.of(1, 2, 3)
                .mapToDouble(
                    axis -> elements.stream().mapToDouble(row -> row[axis] * row[4]).sum() / 3)
                .toArray())
        .containsExactly(new double[] {1.5, 0.5, 0.5}, within(1e-9));
    List<double[]> values =
        Programs.numbers(folder.resolve("job.out/samples/0001/fields.csv"), ",");
    assertThat(IntStream.range(0, elements.size()))
        .allMatch(e -> Double.isNaN(values.get(e)[1]) == (elements.get(e)[1] < 2));
  }

  /** Twelve straight edges would lose 4.5% of the disc, and twelve parabolas lose 0.016%. */
  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5})
  void theEdgesOfHigherOrdersStayCurved(int order) throws Exception {
    Programs.need("gmsh");
    Programs programs = new Programs(folder);
    Files.writeString(
        folder.resolve("disc.geo"),
        "SetFactory(\"OpenCASCADE\"); Disk(1) = {0, 0, 0, 1}; Transfinite Curve{1} = 13;\n");
    programs.run("gmsh", "-2", "disc.geo", "-order", "" + order);
    assertThat(
            Double.parseDouble(
                programs.succeed("inspect", "disc.msh", "--json")
                    .split("\"volume\" : |,\\s*\"nodes", -1)[1]))
        .isCloseTo(Math.PI, withinPercentage(0.03));
  }

  /**
   * Gmsh integrates the field over its own reading of our file, which checks nodes, tags and values
   * at once.
   */
  @ParameterizedTest
  @CsvSource({
    "msh41, 0, 2, msh",
    "msh41, 1, 1, msh",
    "msh22, 1, 1, msh",
    "msh40, 0, 1, msh",
    "vtk, 1, 1, vtk",
    "bdf, 0, 1, bdf",
    "inp, 0, 1, inp"
  })
  void gmshReadsOurElementData(String format, int binary, int order, String ending)
      throws Exception {
    Programs.need("gmsh");
    Programs programs = new Programs(folder);
    Files.writeString(
        folder.resolve("mixed.geo"),
        MIXED.replace("Physical Volume(\"end\")", "// In two groups, version 2.2 lists them twice.")
            + "Mesh.Binary = "
            + binary
            + ";\nMesh.BdfFieldFormat = 2;\n");
    programs.run(
        "gmsh",
        "-3",
        "mixed.geo",
        "-order",
        "" + order,
        "-format",
        format,
        "-o",
        "mixed." + ending);
    Files.writeString(
        folder.resolve("job.toml"),
        """
        correlation = { model = "gaussian", length = 1 }
        field = { name = "g", distribution = "lognormal", mean = 1, cov = 0.5 }
        output.formats = ["csv", "msh"]
        """);
    programs.succeed("assign", "job.toml", "--set", "mesh.file=mixed." + ending);
    Files.writeString(
        folder.resolve("read.geo"),
        """
        Merge "job.out/samples/0001/fields.msh";
        Plugin(Integrate).Dimension = 3;
        Plugin(Integrate).Run;
        Printf("%.15g", View[1].Max) > "integral.txt";
        """);
    Programs.Result read = programs.run("gmsh", "read.geo", "-parse_and_exit");
    assertThat(read.out() + read.err()).doesNotContain("Error");
    List<double[]> elements = Programs.numbers(folder.resolve("job.out/elements.csv"), ",");
    List<double[]> values =
        Programs.numbers(folder.resolve("job.out/samples/0001/fields.csv"), ",");
    assertThat(Programs.numbers(folder.resolve("integral.txt"), " ").get(0)[0])
        .isCloseTo(
            IntStream.range(0, values.size())
                .mapToDouble(e -> values.get(e)[1] * elements.get(e)[4])
                .sum(),
            within(1e-6));
  }
}
