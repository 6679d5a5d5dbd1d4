package org.matfield.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.matfield.api.Execution;
import org.matfield.api.field.PreparedField;
import org.matfield.api.mesh.Grid;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Sampling;
import org.matfield.api.study.Estimate;
import org.matfield.api.study.Statistics;
import org.matfield.fields.RandomFields;

/**
 * Over many seeds, each interval must hold the true value of a skewed response about 95 times in
 * 100, or more.
 */
class CoverageTest {
  private static final int SEEDS = 300;
  private static final int ELEMENTS = 20;
  private static final double COV = 0.4;
  private static final double LOG_VARIANCE = Math.log1p(COV * COV);

  private static PreparedField field(Correlation correlation) {
    return new RandomFields()
        .prepare(
            Grid.of(new int[] {ELEMENTS}, new double[] {1}, new double[1]),
            FieldModel.builder()
                .correlation(correlation)
                .field("E", Marginal.lognormal(1, COV))
                .expansion(Expansion.DEFAULT.withTolerance(1e-4))
                .build(),
            Execution.defaults().withThreads(1));
  }

  private static List<Statistics> study(PreparedField field, Sampling sampling) {
    return new Studies(null)
        .estimate(
            field,
            sampling,
            sample ->
                new double[] {Arrays.stream(sample.values("E")).sum(), sample.values("E")[7]});
  }

  @ParameterizedTest
  @CsvSource({
    "MIRRORED, 100, 1, gaussian, 4",
    "MIRRORED, 400, 20, gaussian, 4",
    "MIRRORED, 200, 1, exponential, 3",
    "MIRRORED, 46, 1, gaussian, 30",
    "LATIN_HYPERCUBE, 200, 1, gaussian, 4",
    "SOBOL, 320, 1, gaussian, 4",
    "RANDOM, 200, 1, gaussian, 4"
  })
  void intervalsCoverTheClosedForms(
      Sampling.Design design, int samples, int batches, String model, double length) {
    PreparedField field = field(Correlation.of(model, length));
    double variance =
        IntStream.range(0, ELEMENTS * ELEMENTS)
            .mapToDouble(
                i ->
                    COV
                        * COV
                        * Math.exp(
                            -Math.pow(
                                Math.abs(i / ELEMENTS - i % ELEMENTS) / length,
                                model.equals("gaussian") ? 2 : 1)))
            .sum();
    LogNormalDistribution one =
        new LogNormalDistribution(-LOG_VARIANCE / 2, Math.sqrt(LOG_VARIANCE));
    double[] truths = {
      ELEMENTS,
      Math.sqrt(variance),
      1,
      one.inverseCumulativeProbability(0.5),
      one.inverseCumulativeProbability(0.9),
      1 - one.cumulativeProbability(1.7),
      one.cumulativeProbability(0.4)
    };
    int[] hits = new int[truths.length];
    for (int seed = 1; seed <= SEEDS; seed++) {
      List<Statistics> both = study(field, Sampling.of(design, samples, seed).withBatches(batches));
      Statistics point = both.get(1);
      List<Estimate> estimates =
          List.of(
              both.get(0).mean(),
              both.get(0).std(),
              point.mean(),
              point.quantile(0.5),
              point.quantile(0.9),
              point.probabilityAbove(1.7),
              point.probabilityBelow(0.4));
      for (int i = 0; i < hits.length; i++) {
        hits[i] +=
            estimates.get(i).low() <= truths[i] && truths[i] <= estimates.get(i).high() ? 1 : 0;
      }
    }
    // A true coverage of 95% fails one of these 49 counts about once in 200 times.
    int fewest = new BinomialDistribution(SEEDS, 0.95).inverseCumulativeProbability(1e-4);
    assertThat(Arrays.stream(hits).boxed().toList()).allMatch(count -> count >= fewest);
  }

  @Test
  void independentSamplesGiveTheTextbookEstimates() {
    Statistics found =
        study(field(Correlation.gaussian(4)), Sampling.of(Sampling.Design.RANDOM, 400, 1)).get(0);
    SummaryStatistics plain = new SummaryStatistics();
    Arrays.stream(found.values()).forEach(plain::addValue);
    assertThat(found.std().value()).isCloseTo(plain.getStandardDeviation(), within(1e-10));
    assertThat(found.mean().high() - found.mean().value())
        .isCloseTo(1.966 * plain.getStandardDeviation() / 20, withinPercentage(1));
    // With no event in n trials, Clopper and Pearson's bound is 1 − 0.025^(1/n).
    assertThat(found.probabilityAbove(1e9).high())
        .isCloseTo(1 - Math.pow(0.025, 1 / 400.0), within(1e-8));
    assertThat(found.quantile(0.999).high()).isInfinite();
  }

  @Test
  void preconditioningNarrowsTheIntervalOfASmoothResponse() {
    Statistics found = study(field(Correlation.gaussian(4)), Sampling.mirrored(200, 1)).get(0);
    assertThat(found.mean().high() - found.mean().value())
        .isLessThan(0.3 * 1.96 * found.std().value() / Math.sqrt(200));
    assertThat(found.convergence())
        .extracting(Statistics::count)
        .containsExactly(80, 120, 160, 200);
  }
}
