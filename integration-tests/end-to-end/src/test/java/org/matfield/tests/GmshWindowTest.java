package org.matfield.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Registers the client with the manual's lines, and clicks through Gmsh's real window. */
class GmshWindowTest {
  @TempDir Path folder;
  private Programs programs;

  private void click(int x, int y) throws Exception {
    programs.run(
        "xdotool", "mousemove", "" + x, "" + y, "sleep", "0.3", "click", "1", "sleep", "0.3");
  }

  private void awaitLog(String text, int times) throws Exception {
    Programs.await(
        () ->
            Files.readString(folder.resolve("started.txt"), ISO_8859_1).split(text, -1).length
                > times);
  }

  @ParameterizedTest
  @CsvSource({"cube.msh, true", "cube.geo, true", "cube.msh, false", "cube.geo, false"})
  void runGivesAFieldAndLeavesTheSavedMeshAlone(String model, boolean withAutoMeshLine)
      throws Exception {
    Stream.of("gmsh", "xdotool").forEach(Programs::need);
    programs = new Programs(folder);
    programs.environment.put("HOME", folder.toString());
    programs.environment.put("GMSH_HOME", folder.toString());
    Files.writeString(
        folder.resolve("cube.geo"),
        """
        SetFactory("OpenCASCADE");
        Box(1) = {0, 0, 0, 1, 1, 1};
        Physical Volume("cube") = {1};
        """);
    programs.run("gmsh", "-3", "cube.geo", "-clmax", "0.15");
    byte[] saved = Files.readAllBytes(folder.resolve("cube.msh"));
    Files.write(
        folder.resolve(".gmsh-options"),
        Files.readAllLines(Programs.CHECKOUT.resolve("docs/hosts.md")).stream()
            .filter(line -> line.startsWith("    Solver."))
            .filter(line -> withAutoMeshLine || !line.contains("AutoMesh"))
            .map(line -> line.replace("/opt/matfield/bin/matfield", Programs.MATFIELD))
            .toList());
    Files.writeString(
        folder.resolve(".gmsh-options"), "General.Terminal = 1;\n", StandardOpenOption.APPEND);
    try (VirtualDisplay display = new VirtualDisplay(folder, programs)) {
      Process gmsh = programs.launch("gmsh", model, "-v", "5");
      try {
        awaitLog("Done reading", 1);
        programs.run(
            "xdotool", "search", "--sync", "--onlyvisible", "--name", "Gmsh", "sleep", "1");
        click(84, 134); // Solver
        click(170, 166); // Our entry
        awaitLog("Done running", 2);
        click(101, 499); // Save the sample
        awaitLog("Done running", 3);
        click(270, 657); // Run
        awaitLog("Saved in", 1);
      } finally {
        gmsh.destroyForcibly().waitFor();
      }
    }
    assertThat(folder.resolve("cube.msh")).hasBinaryContent(saved);
    assertThat(Files.readString(folder.resolve("started.txt"), ISO_8859_1))
        .containsOnlyOnce("Reading '" + model);
    assertThat(
            Programs.numbers(folder.resolve("cube.out/elements.csv"), ",").stream()
                .mapToDouble(row -> row[4])
                .sum())
        .isCloseTo(1, within(1e-9));
  }
}
