package org.matfield.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files that a release wrote must open in every later one. Never change a fixture; add a folder for
 * a new format.
 */
class StoredDataTest {
  private Path folder;
  private Programs programs;

  @BeforeEach
  void copyFixture(@TempDir Path scratch) throws IOException {
    folder = scratch;
    programs = new Programs(folder);
    Path fixture = Path.of("src/test/fixtures/format-1");
    try (Stream<Path> files = Files.walk(fixture)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(fixture.relativize(file).toString()));
      }
    }
  }

  private double firstValue(String out, int sample) throws IOException {
    return Programs.numbers(folder.resolve(out + "/samples/000" + sample + "/fields.csv"), ",")
        .get(0)[1];
  }

  @Test
  void theJobRunsAndItsOldFolderIsKnownAsOurs() throws Exception {
    List<String> keys =
        Pattern.compile("\"\\w+\":")
            .matcher(Files.readString(folder.resolve("output/summary.json")))
            .results()
            .map(key -> key.group())
            .toList();
    Files.writeString(folder.resolve("output/samples/0004/notes.txt"), "mine");
    assertThat(
            programs
                .matfield(
                    "assign", "job.toml", "-o", "output", "--force", "--set", "sampling.samples=2")
                .status())
        .isZero();
    assertThat(Files.readString(folder.resolve("output/summary.json")))
        .contains(keys)
        .contains("\"format\": 1");
    assertThat(folder.resolve("output/samples/0003")).doesNotExist();
    assertThat(folder.resolve("output/samples/0004").toFile().list()).containsExactly("notes.txt");
  }

  /** Samples 1 and 2 are solved, 3 has failed, and 4 has not been started. */
  @Test
  void theHalfFinishedStudyIsFinishedWithItsOwnSamples() throws Exception {
    double[] stored = {
      firstValue("study", 1), firstValue("study", 2), firstValue("study", 3), firstValue("study", 4)
    };
    Programs.Result result = programs.matfield("run", "job.toml", "-o", "study");
    assertThat(result.out()).as(result.err()).contains("2 now, 2 earlier");
    assertThat(
            Files.readAllLines(folder.resolve("study/responses.csv")).stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[2]))
                .toArray())
        .containsExactly(stored);
  }

  @Test
  void theOldStudyGrowsAndKeepsItsSolves() throws Exception {
    assertThat(programs.matfield("run", "job.toml", "-o", "study").status()).isZero();
    List<String> before = Files.readAllLines(folder.resolve("study/responses.csv"));
    Programs.Result result =
        programs.matfield("run", "job.toml", "-o", "study", "--set", "sampling.samples=8");
    assertThat(result.out()).as(result.err()).contains("4 now, 4 earlier");
    assertThat(Files.readAllLines(folder.resolve("study/responses.csv")))
        .hasSize(9)
        .startsWith(before.toArray(String[]::new));
  }
}
