package org.matfield.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.matfield.api.InputException;

/** Whatever happens to a file, the answer is a result or our own error, which names the file. */
class DamageTest {
  private static final String SLIPS = "019-.,;*$e \n\"=x+<\t";

  static Stream<Arguments> files() throws IOException {
    List<Arguments> files = new ArrayList<>();
    MeshReadingTest.files()
        .forEach(
            text ->
                files.add(Arguments.of(text.get()[0], ((String) text.get()[1]).getBytes(UTF_8))));
    files.add(Arguments.of("binary.vtk", Fixtures.binaryLegacy()));
    for (String compressor : List.of("", "ZLib", "LZ4", "LZMA")) {
      files.add(
          Arguments.of(
              compressor + "raw.vtu",
              Fixtures.binaryXml(compressor, "raw", ByteOrder.LITTLE_ENDIAN, true)));
    }
    files.add(
        Arguments.of(
            "inline.vtu", Fixtures.binaryXml("ZLib", "inline", ByteOrder.LITTLE_ENDIAN, false)));
    return files.stream();
  }

  private static byte[] damaged(byte[] whole, SplittableRandom random) {
    int kind = random.nextInt(6);
    int at = random.nextInt(whole.length);
    byte[] bytes = Arrays.copyOf(whole, kind == 0 ? at + 1 : whole.length);
    if (kind == 1) {
      System.arraycopy(
          whole, at, bytes, Math.max(0, at - 1 - random.nextInt(40)), whole.length - at);
    }
    for (int i = kind < 2 ? 0 : 1 + random.nextInt(3); i > 0; i--) {
      bytes[random.nextInt(bytes.length)] =
          (byte) (kind == 2 ? random.nextInt(256) : SLIPS.charAt(random.nextInt(SLIPS.length())));
    }
    return bytes;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void reading(String name, byte[] whole, @TempDir Path folder) {
    Desk desk = new Desk(folder);
    SplittableRandom random = new SplittableRandom(1);
    int trials = Integer.getInteger("damage.trials", 1200);
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      try {
        assertThat(Fixtures.rows(desk.meshes.read(desk.write(name, damaged(whole, random)))))
            .noneMatch(row -> row.contains("NaN"));
      } catch (InputException e) {
        assertThat(e.place()).as(e.getMessage()).contains(name);
        refused++;
      }
    }
    assertThat(refused).isBetween(trials / 10, trials - 1);
  }

  static Stream<Arguments> decks() {
    return Stream.of(
        Arguments.of("a.inp", Fixtures.ASSEMBLY, "All"),
        Arguments.of("b.inp", Desk.BAR, "All"),
        Arguments.of("a.bdf", Fixtures.BULK, "material-3"),
        Arguments.of("a.cdb", Fixtures.ARCHIVE, "[SOLIDS,type-3]"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("decks")
  void rewriting(String name, String whole, String sets, @TempDir Path folder) {
    Desk desk = new Desk(folder);
    SplittableRandom random = new SplittableRandom(2);
    int written = 0;
    for (int trial = 0; trial < Integer.getInteger("damage.trials", 1200) / 3; trial++) {
      desk.write(name, damaged(whole.getBytes(UTF_8), random));
      try {
        desk.assign(
            "mesh.file=" + name,
            "mesh.sets=" + sets,
            "sampling.samples=1",
            "output.formats=deck",
            "field.E.relative=true",
            "field.E.mean=1",
            "field.E.cov=0",
            "field.E.property=" + List.of("young", "poisson", "yield", "thickness").get(trial % 4));
        assertThat(desk.result("samples/0001/" + name)).doesNotContain("NaN", "Infinity");
        written++;
      } catch (InputException e) {
        assertThat(e.place()).isNotEmpty();
      }
    }
    assertThat(written).isGreaterThan(10);
  }
}
