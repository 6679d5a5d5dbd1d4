package org.matfield.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.matfield.api.Execution;
import org.matfield.api.mesh.Grid;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Sampling;
import org.matfield.standalone.Matfield;

@SuppressWarnings("StringConcatToTextBlock") // The formatter breaks long lines of a fixture.
class FaultsTest {
  private static final String JOB =
      """
      mesh.file = "plate.inp"
      correlation = { model = "exponential", length = 900 }
      field = { name = "MODUL_I", property = "DENSITY", distribution = "Weibull", mean = 4000.5, cov = 0.2 }
      sampling.samples = 4
      output.formats = ["deck", "csv", "vtu", "msh", "npy", "report"]
      """;

  private Path folder;
  private Programs programs;

  @BeforeEach
  void setUp(@TempDir Path scratch) throws IOException {
    folder = scratch;
    programs = new Programs(folder);
    Files.copy(
        Programs.CHECKOUT.resolve("examples/plate-study/plate.inp"), folder.resolve("plate.inp"));
    Files.writeString(folder.resolve("job.toml"), JOB);
  }

  private List<Path> files(String out) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve(out))) {
      return files.filter(Files::isRegularFile).map(folder.resolve(out)::relativize).toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"de", "tr", "ar"})
  void noLocaleChangesAByte(String language) throws Exception {
    programs.environment.put("MATFIELD_JAVA_OPTIONS", "-Duser.language=en");
    String english = programs.succeed("assign", "job.toml");
    Files.move(folder.resolve("job.out"), folder.resolve("english"));
    programs.environment.put("MATFIELD_JAVA_OPTIONS", "-Duser.language=" + language);
    assertThat(programs.succeed("assign", "job.toml")).isEqualTo(english);
    assertThat(files("english"))
        .hasSizeGreaterThan(20)
        .filteredOn(file -> !file.endsWith("summary.json"))
        .allSatisfy(
            file ->
                assertThat(folder.resolve("job.out").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("english").resolve(file)));
  }

  /** A limit on the size of files fails a write as a full disk does. */
  @Test
  void aFailedWriteLeavesNoFileThatLooksWhole() throws Exception {
    Programs.need("sh");
    Programs.Result result =
        programs.run(
            "sh",
            "-c",
            "trap '' XFSZ; ulimit -f 40; exec sh \"$0\" assign job.toml",
            Programs.MATFIELD);
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).hasLineCount(1).contains("could not be written");
    assertThat(files("job.out")).containsExactly(Path.of(".matfield"));
  }

  @Test
  void whatIsPastALimitIsRefusedInLittleMemory() throws Exception {
    try (OutputStream zip =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("bomb.inp.gz")))) {
      byte[] comments = "**\n".repeat(1 << 20).getBytes(UTF_8);
      for (int i = 0; i < 100; i++) {
        zip.write(comments);
      }
    }
    Files.writeString(folder.resolve("line.bdf"), "1".repeat(33 << 20));
    Files.writeString(
        folder.resolve("claim.vtk"),
        "# vtk DataFile Version 2.0\n\n"
            + "ASCII\n"
            + "DATASET UNSTRUCTURED_GRID\n"
            + "POINTS 2000000000 float\n"
            + "0 0 0\n");
    Files.writeString(
        folder.resolve("many.inp"),
        "*PART, NAME=P\n"
            + Files.readString(folder.resolve("plate.inp")).split("\\*NSET", -1)[0]
            + "*END PART\n"
            + IntStream.range(0, 12_000)
                .mapToObj(i -> "*INSTANCE, PART=P, NAME=I" + i + "\n*END INSTANCE\n")
                .collect(Collectors.joining()));
    Map.of(
            "bomb.inp.gz",
            "--memory",
            "line.bdf",
            "16 MB",
            "claim.vtk",
            "cannot fit",
            "many.inp",
            "--memory")
        .forEach(
            (file, words) ->
                assertThatCode(
                        () -> {
                          Programs.Result result =
                              programs.matfield("inspect", file, "--memory", "280m");
                          assertThat(result.status()).isEqualTo(2);
                          assertThat(result.err()).contains(file, words);
                        })
                    .doesNotThrowAnyException());
  }

  @Test
  void anInstancesNameNeverBecomesAFormula() throws Exception {
    String part = Files.readString(folder.resolve("plate.inp")).split("\\*NSET", -1)[0];
    Files.writeString(
        folder.resolve("plate.inp"),
        "*PART, NAME=P\n"
            + part
            + "*END PART\n"
            + "*INSTANCE, PART=P, NAME=A\n"
            + "*END INSTANCE\n"
            + "*INSTANCE, PART=P, NAME=\"=SUM(1,2)\"\n"
            + "0, 0, 500\n"
            + "*END INSTANCE\n");
    programs.succeed("assign", "job.toml", "--set", "output.formats=csv");
    assertThat(Files.readString(folder.resolve("job.out/elements.csv")))
        .endsWith(",\"'=SUM(1,2)\"\n");
  }

  @Test
  void concurrentCallsGiveTheSerialResultsAndACancelledOneLeavesNoThread() throws Exception {
    Matfield matfield = new Matfield();
    Grid grid = Grid.of(new int[] {45, 45}, new double[] {1, 1}, new double[2]);
    IntFunction<FieldModel> model =
        i ->
            FieldModel.builder()
                .correlation(Correlation.exponential(10 + i))
                .field("g", Marginal.normal(0, 1))
                .expansion(Expansion.DEFAULT.withModes(20))
                .build();
    IntFunction<double[]> sample =
        i ->
            matfield
                .fields()
                .prepare(grid, model.apply(i))
                .sample(Sampling.mirrored(2, 1))
                .get(1)
                .values("g");
    List<double[]> serial = IntStream.range(0, 4).mapToObj(sample).toList();
    AtomicInteger asked = new AtomicInteger();
    assertThatThrownBy(
            () ->
                matfield
                    .fields()
                    .prepare(
                        grid,
                        model.apply(9),
                        Execution.defaults().cancelledWhen(() -> asked.incrementAndGet() > 30)))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("matfield"));

    ExecutorService callers = Executors.newFixedThreadPool(4);
    try {
      List<Future<double[]>> together =
          callers.invokeAll(
              IntStream.range(0, 4)
                  .<Callable<double[]>>mapToObj(i -> () -> sample.apply(i))
                  .toList());
      for (int i = 0; i < 4; i++) {
        assertThat(together.get(i).get()).containsExactly(serial.get(i), within(1e-5));
      }
    } finally {
      callers.shutdown();
    }
  }
}
