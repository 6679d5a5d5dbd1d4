package org.matfield.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.matfield.fields.Fixtures.covarianceError;
import static org.matfield.fields.Fixtures.draw;
import static org.matfield.fields.Fixtures.noise;
import static org.matfield.fields.Fixtures.plate;
import static org.matfield.fields.Fixtures.standard;
import static org.matfield.fields.Fixtures.std;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.matfield.api.field.DesignReport;
import org.matfield.api.field.PreparedField;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.Normals;
import org.matfield.api.model.Sampling;

class DesignTest {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
  private static final PreparedField FIELD =
      standard(plate(6, 5), Correlation.exponential(3), Expansion.DEFAULT.withModes(20));

  /** By variable, then by sample. */
  private static double[][] normals(Sampling sampling) {
    List<double[]> rows = new ArrayList<>();
    FIELD.sample(sampling).forEach(sample -> rows.add(sample.normals()));
    return IntStream.range(0, 20)
        .mapToObj(k -> rows.stream().mapToDouble(row -> row[k]).toArray())
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "FILE")
  void anyCountWorksAndAnySampleCanBeHadAlone(Sampling.Design design) {
    for (int samples : new int[] {1, 2, 3, 17, 40, 501}) {
      Sampling sampling = Sampling.of(design, samples, 9);
      double[][] all = draw(FIELD, sampling, "g");
      assertThat(FIELD.sample(sampling).get(samples).values("g"))
          .containsExactly(
              Arrays.stream(all).mapToDouble(values -> values[samples - 1]).toArray(),
              within(1e-12));
      assertThat(std(Arrays.stream(all).mapToDouble(values -> values[0]).toArray())).isPositive();
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "FILE")
  void aVariableOfABatchOfTwoIsGaussian(Sampling.Design design) {
    double[] all = normals(Sampling.of(design, 4000, 2).withBatches(2000))[0];
    double[] independent = IntStream.range(0, 2000).mapToDouble(batch -> all[2 * batch]).toArray();
    // Kolmogorov's statistic exceeds 2/√n once in 1,500 trials.
    assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(NORMAL, independent))
        .isLessThan(2 / Math.sqrt(2000));
  }

  @Test
  void aShortMirroredDesignMakesTheLeadingVariablesExactAndMirrorsAll() {
    Sampling sampling = Sampling.mirrored(24, 4);
    double[][] z = normals(sampling);
    double[][] leading = Arrays.copyOf(z, 12);
    assertThat(covarianceError(leading, leading, 1, (i, j) -> i == j ? 1 : 0)).isLessThan(1e-12);
    assertThat(Arrays.stream(z).mapToDouble(values -> values[6] + values[7])).containsOnly(0.0);
    DesignReport report = FIELD.sample(sampling).design();
    assertThat(report.exactVariables()).isEqualTo(12);
    assertThat(report.samplesForExact()).isEqualTo(40);
    assertThat(report.exactVariance())
        .isCloseTo(
            FIELD.expansion().eigenvalues().stream()
                .limit(12)
                .mapToDouble(value -> value / 30)
                .sum(),
            within(1e-12));
  }

  @Test
  void eachBatchIsExactOnItsOwnAndDiffersFromTheOthers() {
    double[][] z = normals(Sampling.mirrored(120, 4).withBatches(3));
    double[][] second =
        Arrays.stream(z).map(values -> Arrays.copyOfRange(values, 40, 80)).toArray(double[][]::new);
    assertThat(covarianceError(second, second, 1, (i, j) -> i == j ? 1 : 0)).isLessThan(1e-12);
    assertThat(z[0][40]).isNotCloseTo(z[0][0], within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"LATIN_HYPERCUBE, 37", "SOBOL, 64"})
  void stratifiedDesignsPutOneValueInEachStratum(Sampling.Design design, int samples) {
    for (double[] variable : normals(Sampling.of(design, samples, 5))) {
      assertThat(
              Arrays.stream(variable)
                  .mapToInt(z -> (int) (samples * NORMAL.cumulativeProbability(z)))
                  .sorted()
                  .toArray())
          .isEqualTo(IntStream.range(0, samples).toArray());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LATIN_HYPERCUBE", "SOBOL", "RANDOM"})
  void variablesAreUncorrelated(Sampling.Design design) {
    double[][] z = normals(Sampling.of(design, 4000, 6));
    assertThat(covarianceError(z, z, 1, (i, j) -> i == j ? 1 : 0)).isLessThan(noise(4000));
  }

  @Test
  void aTableOfNormalsDrivesTheModes() {
    double[] row = FIELD.sample(Sampling.mirrored(50, 7)).get(4).normals();
    double[] values =
        FIELD
            .sample(Sampling.given(Normals.of("table", new double[][] {row}), 1))
            .get(1)
            .values("g");
    assertThat(values)
        .containsExactly(FIELD.sample(Sampling.mirrored(50, 7)).get(4).values("g"), within(1e-12));
    assertThat(values[13])
        .isCloseTo(
            IntStream.range(0, 20).mapToDouble(k -> row[k] * FIELD.mode("g", k)[13]).sum(),
            within(1e-12));
    assertThatThrownBy(() -> FIELD.sample(Sampling.given(Normals.of("table", new double[1][3]), 1)))
        .hasMessageContaining("3 columns")
        .hasMessageContaining("20 variables");
  }

  /**
   * Of n independent draws, the count beyond the 1% point has the deviation √(0.01·0.99·n).
   * Stratified ones scatter less.
   */
  @Test
  void smallOrthogonalBatchesKeepTheirTails() {
    double[] z = normals(Sampling.of(Sampling.Design.ORTHOGONAL, 40_000, 3).withBatches(2000))[0];
    assertThat((double) Arrays.stream(z).filter(value -> value > 2.3263).count())
        .isCloseTo(400, within(3 * Math.sqrt(400.0)));
  }

  @Test
  void anOrthogonalSampleDoesNotDependOnHowManyFollow() {
    double[] all = normals(Sampling.of(Sampling.Design.ORTHOGONAL, 700, 3))[2];
    for (int samples : new int[] {1, 33, 250}) {
      assertThat(all).startsWith(normals(Sampling.of(Sampling.Design.ORTHOGONAL, samples, 3))[2]);
    }
  }

  @Test
  void smallMirroredBatchesWarnOfTheirThinTails() {
    assertThat(FIELD.sample(Sampling.mirrored(100, 1).withBatches(5)).design().warnings())
        .singleElement()
        .asString()
        .contains("too small for tails", "orthogonal");
    assertThat(FIELD.sample(Sampling.mirrored(200, 1).withBatches(2)).design().warnings())
        .isEmpty();
  }
}
