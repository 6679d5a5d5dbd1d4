package org.matfield.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.job.GridReport;
import org.matfield.fields.RandomFields;
import org.matfield.jobs.genran.Genran;

class GenranTest {
  private static final String PLANE =
      """
      A title, then keys in any case
      NUMBEROFDIMENSIONS = 2
      realNumber1 = 30   # not a power of two
      realNumber2: 20
      xOrigin = -2.
      yOrigin = 1
      autoLength1 = 0.25
      autoLength2 = 0.25
      converter = 4
      typeOfCDF = 1
      mean = 3.
      cov = 0.2
      ranint = -3
      """;

  @TempDir Path folder;

  private GridReport generate(String input) throws IOException {
    return new Genran(new RandomFields())
        .generate(
            Files.writeString(folder.resolve("field.in"), input),
            folder.resolve("field.dat"),
            folder.resolve("stat.dat"),
            Execution.defaults());
  }

  private List<String> lines() throws IOException {
    return Files.readAllLines(folder.resolve("field.dat"));
  }

  @Test
  void aPlaneHasGenransLayoutAndExactlyItsMoments() throws IOException {
    assertThat(generate(PLANE).warnings()).isEmpty();
    assertThat(lines()).hasSize(1 + 600 + 29).first().isEqualTo("30\t20\t0.25\t0.25");
    assertThat(lines().subList(20, 23).stream().map(line -> line.replaceFirst("\t[^\t]*$", "")))
        .containsExactly("-2.0\t5.75", "", "-1.75\t1.0");
    assertThat(
            Stream.of(Files.readString(folder.resolve("stat.dat")).split("\t", -1))
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(new double[] {3, 0.2}, within(1e-12));
  }

  @Test
  void paddingCropsALargerFieldAndThePrintedSeedGivesItAgain() throws IOException {
    GridReport report = generate(PLANE.replace("ranint = -3", "padding = 2"));
    List<String> padded = lines();
    generate(
        PLANE.replace("= 30", "= 60").replace(": 20", ": 40").replace("-3", "" + report.seed()));
    assertThat(report.seedWasGiven()).isFalse();
    assertThat(lines()).containsAll(padded.subList(1, padded.size()));
  }

  @Test
  void iterationAtLeastHalvesTheCorrelationErrorOfAWeibullField() throws IOException {
    double[] errors = new double[2];
    for (int iterate = 0; iterate < 2; iterate++) {
      generate(
          PLANE
                  .replace("ONS = 2", "ONS = 1")
                  .replace("= 30", "= 500000")
                  .replace("1 = 0.25", "1 = 1")
                  .replace("CDF = 1", "CDF = 2")
              + "scaling = 1\nmodulus = 1.5\niterate = "
              + iterate);
      double[] raw =
          lines().stream()
              .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf('\t'))))
              .toArray();
      double mean = Arrays.stream(raw).average().orElseThrow();
      IntToDoubleFunction covariance =
          lag ->
              IntStream.range(lag, raw.length)
                  .mapToDouble(i -> (raw[i] - mean) * (raw[i - lag] - mean))
                  .average()
                  .orElseThrow();
      errors[iterate] =
          IntStream.rangeClosed(1, 8)
              .mapToDouble(
                  lag ->
                      Math.abs(
                          covariance.applyAsDouble(lag) / covariance.applyAsDouble(0)
                              - Math.exp(-Math.PI * lag * lag / 64)))
              .max()
              .orElseThrow();
    }
    assertThat(errors[1]).isLessThan(errors[0] / 2);
  }

  @Test
  void aMisspeltKeyIsWarnedOf() throws IOException {
    assertThat(generate(PLANE + "paddnig = 2\nauthor: me").warnings())
        .singleElement()
        .asString()
        .contains("field.in:14", "Did you mean \"padding\"?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "converter|convertor|converter is missing",
        "cov = 0.2|cov = 0,2|field.in:12: cov is \"0,2\"",
        "cov = 0.2|cov = -1|field.in:12: cov: is -1.0",
        "CDF = 1|CDF = 4|typeOfCDF is",
        "ranint = -3|mean = 4|on line 11"
      })
  void aMissingOrInvalidKeyIsNamedAndNothingIsWritten(String good, String bad, String message) {
    assertThatThrownBy(() -> generate(PLANE.replace(good, bad)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
    assertThat(folder.resolve("field.dat")).doesNotExist();
  }
}
