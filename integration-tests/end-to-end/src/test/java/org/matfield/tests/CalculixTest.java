package org.matfield.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("StringConcatToTextBlock") // The formatter breaks long lines of a fixture.
class CalculixTest {
  @TempDir Path folder;

  @Test
  void aSampleOfTheBracketBendsAboutAsThePlainOneDoes() throws Exception {
    Path example = Programs.CHECKOUT.resolve("examples/bracket");
    new Programs(folder)
        .succeed("assign", example.resolve("job.toml").toString(), "-o", "out", "--only", "3");
    Files.copy(example.resolve("mesh.inp"), folder.resolve("mesh.inp"));
    double plain =
        Programs.solve(Files.copy(example.resolve("bracket.inp"), folder.resolve("bracket.inp")))
            .get(0)[3];
    // The modulus has a cov of 0.1, and an average over the bracket has less.
    assertThat(Programs.solve(folder.resolve("out/samples/0003/bracket.inp")).get(0)[3])
        .isCloseTo(plain, withinPercentage(30))
        .isNotEqualTo(plain);
  }

  /**
   * Unit cubes in a row under gravity along it: each stretches by the weight beyond its middle over
   * its modulus.
   */
  @ParameterizedTest
  @ValueSource(strings = {"C3D8", "CPS4", "T3D2"})
  void aHangingBarStretchesAsItsOwnModuliAndDensitiesSay(String type) throws Exception {
    int count = 8;
    StringBuilder deck = new StringBuilder("*NODE, NSET=ALL\n");
    for (int i = 0; i <= count; i++) {
      deck.append(
          String.format(
              Locale.ROOT,
              "%d, %d, 0, 0\n%d, %2$d, 1, 0\n%d, %2$d, 1, 1\n%d, %2$d, 0, 1\n",
              4 * i + 1,
              i,
              4 * i + 2,
              4 * i + 3,
              4 * i + 4));
    }
    deck.append("*ELEMENT, TYPE=").append(type).append(", ELSET=BAR\n");
    int[] corners =
        type.equals("C3D8")
            ? new int[] {1, 2, 3, 4, 5, 6, 7, 8}
            : type.equals("CPS4") ? new int[] {1, 5, 6, 2} : new int[] {1, 5};
    for (int i = 0; i < count; i++) {
      int first = 4 * i;
      deck.append(7 * i + 3)
          .append(
              Arrays.stream(corners)
                  .mapToObj(corner -> ", " + (first + corner))
                  .collect(Collectors.joining()))
          .append('\n');
    }
    deck.append(
            "*ELSET, ELSET=RANDOM, GENERATE\n"
                + "10, 52, 7\n"
                + "*NSET, NSET=TIP\n"
                + "33\n"
                + "*MATERIAL, NAME=M\n"
                + "*ELASTIC\n"
                + "2E11, 0.\n"
                + "*DENSITY\n"
                + "8000.\n"
                + "*SOLID SECTION, ELSET=BAR, MATERIAL=M\n")
        .append(type.equals("C3D8") ? "" : "1.\n");
    deck.append("*BOUNDARY\n1, 1, 3\n")
        .append(
            type.equals("C3D8")
                ? "2, 1\n3, 1\n4, 1\nALL, 2, 3\n"
                : type.equals("CPS4") ? "2, 1\nALL, 2\n" : "ALL, 2, 3\n");
    deck.append(
        "*STEP\n"
            + "*STATIC\n"
            + "*DLOAD\n"
            + "BAR, GRAV, 10., 1., 0., 0.\n"
            + "*NODE PRINT, NSET=TIP\n"
            + "U\n"
            + "*END STEP\n");
    Files.writeString(folder.resolve("bar.inp"), deck);
    Files.writeString(
        folder.resolve("job.toml"),
        """
        mesh = { file = "bar.inp", sets = ["RANDOM"] }
        correlation = { model = "exponential", length = 3 }
        field = [{ name = "E", property = "young", distribution = "lognormal", mean = 2.1e11, cov = 0.3 },
                 { name = "rho", property = "density", distribution = "gamma", mean = 7850, cov = 0.3 }]
        output.formats = ["deck", "csv"]
        """);
    new Programs(folder).succeed("assign", "job.toml");

    List<double[]> values =
        new ArrayList<>(Programs.numbers(folder.resolve("job.out/samples/0001/fields.csv"), ","));
    values.add(0, new double[] {3, 2e11, 8000});
    double stretch = 0;
    double beyond = 0;
    for (int i = count - 1; i >= 0; i--) {
      stretch += 10 * (beyond + values.get(i)[2] / 2) / values.get(i)[1];
      beyond += values.get(i)[2];
    }
    // CalculiX prints seven digits.
    assertThat(Programs.solve(folder.resolve("job.out/samples/0001/bar.inp")).get(0)[1])
        .isCloseTo(stretch, withinPercentage(1e-4));
  }
}
