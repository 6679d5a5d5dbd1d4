package org.matfield.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The dialog and the workbench under a window manager. Pictures of each step stay in {@code
 * target/windows}.
 */
class WindowsTest {
  private static final Path EXAMPLES = Programs.CHECKOUT.resolve("examples");
  @TempDir Path folder;
  private Programs programs;

  private String use(String task) throws Exception {
    Programs.need("openbox");
    programs = new Programs(folder);
    Files.copy(EXAMPLES.resolve("plate-study/plate.inp"), folder.resolve("plate.inp"));
    Files.copy(
        EXAMPLES.resolve("plate-reliability/stiffness.csv"), folder.resolve("stiffness.csv"));
    try (VirtualDisplay display = new VirtualDisplay(folder, programs).managed(programs)) {
      Programs.Result result =
          programs.run(
              Host.command(
                  Programs.DISTRIBUTION.resolve("lib/org.apache.felix.framework.jar"),
                  WorkbenchUser.class,
                  "plate.inp",
                  task));
      try (DirectoryStream<Path> pictures = Files.newDirectoryStream(folder, "*.png")) {
        for (Path picture : pictures) {
          Files.copy(
              picture,
              Files.createDirectories(Path.of("target/windows")).resolve(picture.getFileName()),
              StandardCopyOption.REPLACE_EXISTING);
        }
      }
      assertThat(result.status()).as(result.out() + result.err()).isZero();
      assertThat(result.err()).doesNotContain("Exception");
      return result.out();
    }
  }

  private static double after(String label, String text) {
    return Double.parseDouble(text.split(label + " ", -1)[1].lines().findFirst().orElseThrow());
  }

  @Test
  void theKeyboardAloneFillsTheDialogAndFitsMeasurements() throws Exception {
    assertThat(use("keyboard")).contains("young", "focus distribution").doesNotContain("yield");
    assertThat(Files.readString(folder.resolve("typed.toml")))
        .contains("lognormal", "mean = 4000.0", "cov = 0.25", "length = 700.0");
    String fitted = Files.readString(folder.resolve("fitted.toml"));
    assertThat(fitted)
        .contains("measurements = { file = \"stiffness.csv\"", "property = \"young\"");
    assertThat(after("mean =", fitted))
        .isEqualTo(after("mean =", programs.succeed("fit", "stiffness.csv")));
  }

  @Test
  void theMenuLeadsToAFinishedStudyAndItsMaps() throws Exception {
    Programs.need("ccx");
    String seen = use("study");
    List<Double> stretch =
        Files.readAllLines(folder.resolve("study/responses.csv")).stream()
            .skip(1)
            .limit(40)
            .map(row -> Double.valueOf(row.split(",", -1)[2]))
            .toList();
    assertThat(after("mean", seen))
        .isCloseTo(
            stretch.stream().mapToDouble(Double::doubleValue).average().orElseThrow(),
            withinPercentage(0.5));
    assertThat(seen).contains("sample " + (stretch.indexOf(Collections.max(stretch)) + 1) + ",");
    // A stiffer element means less stretch, and the likeliest failure is soft.
    assertThat(after("correlation", seen)).isNegative();
    assertThat(after("design", seen)).isLessThan(4000);
    programs.matfield("assign", "job.toml", "--set", "output.formats=csv", "--only", "2");
    assertThat(after("stored", seen))
        .isCloseTo(
            Programs.numbers(folder.resolve("job.out/samples/0002/fields.csv"), ",").get(7)[1],
            within(0.01));
  }
}
