package org.matfield.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.matfield.api.Execution;
import org.matfield.api.field.PreparedField;
import org.matfield.api.job.Reliability;
import org.matfield.api.mesh.Grid;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.Field;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Measurement;
import org.matfield.api.model.Sampling;
import org.matfield.api.study.ReliabilityReport;
import org.matfield.fields.RandomFields;

/**
 * How often the interval of a small probability holds the truth, over many seeds. The field is
 * white noise, so each truth is a closed form or one integral.
 */
class CalibrationTest {
  private static final int SEEDS = 100;
  private static final int ELEMENTS = 12;
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
  private static final PreparedField FIELD =
      new RandomFields()
          .prepare(
              Grid.of(new int[] {ELEMENTS}, new double[] {1}, new double[1]),
              FieldModel.builder()
                  .correlation(Correlation.gaussian(1).withNugget(1))
                  .field("g", Marginal.normal(0, 1))
                  .build(),
              Execution.defaults().withThreads(1));

  record Problem(
      String name,
      ToDoubleFunction<double[]> response,
      double limit,
      double truth,
      double cov,
      int usualSolves) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static double above(double z) {
    return NORMAL.cumulativeProbability(-z);
  }

  /** A standard normal of all but the last two elements. */
  private static double sum(double[] g) {
    return Arrays.stream(g, 0, ELEMENTS - 2).sum() / Math.sqrt(ELEMENTS - 2);
  }

  /** The mean of a function of a standard normal. */
  private static double mean(DoubleUnaryOperator function) {
    return IntStream.rangeClosed(-1000, 1000)
        .mapToDouble(i -> function.applyAsDouble(i / 100.0) * NORMAL.density(i / 100.0) / 100)
        .sum();
  }

  static List<Problem> problems() {
    return List.of(
        new Problem("linear", CalibrationTest::sum, 4.5, above(4.5), 0.1, 300),
        new Problem(
            "product",
            g -> sum(g) + 0.3 * Math.expm1(0.5 * g[11]) / 0.5,
            4.5,
            mean(x -> above(4.5 - 0.6 * Math.expm1(0.5 * x))),
            0.1,
            20000),
        new Problem(
            "curved away",
            g -> sum(g) - 0.25 * g[11] * g[11],
            4,
            mean(x -> above(4 + 0.25 * x * x)),
            0.1,
            400),
        new Problem(
            "curved a little",
            g -> sum(g) + 0.05 * g[11] * g[11],
            4,
            mean(x -> above(4 - 0.05 * x * x)),
            0.1,
            500),
        new Problem(
            "curved",
            g -> sum(g) + 0.1 * g[11] * g[11],
            4,
            mean(x -> above(4 - 0.1 * x * x)),
            0.1,
            20000),
        new Problem(
            "strongly curved",
            g -> sum(g) + 0.2 * g[11] * g[11],
            4,
            mean(x -> above(4 - 0.2 * x * x)),
            0.2,
            20000),
        new Problem("two-sided", g -> Math.abs(sum(g)), 3.5, 2 * above(3.5), 0.2, 10000),
        new Problem(
            "lopsided",
            g -> Math.max(sum(g), -6 * (sum(g) + 3)),
            4,
            above(4) + above(3 + 4 / 6.0),
            0.2,
            400),
        new Problem(
            "weakest link",
            g -> StatUtils.max(g),
            4,
            1 - Math.pow(1 - above(4), ELEMENTS),
            0.2,
            10000),
        new Problem("pass or fail", g -> sum(g) > 2.5 ? 1 : 0, 0.5, above(2.5), 0.2, 10000),
        new Problem(
            "collapse",
            g -> sum(g) + 0.1 * g[11] > 3.8 ? Double.POSITIVE_INFINITY : sum(g),
            100,
            above(3.8 / Math.sqrt(1.01)),
            0.1,
            500),
        new Problem(
            "sharp collapse",
            g -> sum(g) > 3.63 ? Double.POSITIVE_INFINITY : sum(g),
            100,
            above(3.63),
            0.1,
            500),
        new Problem("certain", CalibrationTest::sum, -9, above(-9), 0.1, 300),
        new Problem("common", CalibrationTest::sum, -0.5, above(-0.5), 0.1, 300));
  }

  private static ReliabilityReport search(Problem problem, Reliability.Method method, int seed) {
    return new Studies(null)
        .reliability(
            FIELD,
            Sampling.of(Sampling.Design.ORTHOGONAL, 100, seed),
            Reliability.above("y", problem.limit()).withCov(problem.cov()).withMethod(method),
            sample -> problem.response().applyAsDouble(sample.gaussian("g")),
            Execution.defaults());
  }

  private static boolean holds(ReliabilityReport found, double truth) {
    return found.probability().low() <= truth && truth <= found.probability().high();
  }

  @ParameterizedTest
  @MethodSource("problems")
  void intervalsHoldTheTruth(Problem problem) {
    List<ReliabilityReport> all =
        IntStream.rangeClosed(1, SEEDS)
            .parallel()
            .mapToObj(seed -> search(problem, Reliability.Method.AUTO, seed))
            .toList();
    double[] solves = all.stream().mapToDouble(ReliabilityReport::solves).toArray();
    assertThat(all.stream().filter(found -> holds(found, problem.truth())).count())
        .isGreaterThanOrEqualTo(90);
    assertThat(StatUtils.percentile(solves, 50)).isLessThanOrEqualTo(problem.usualSolves());
    assertThat(all)
        .allMatch(
            found -> found.converged() == found.warnings().isEmpty() && !found.reasons().isEmpty());
  }

  /** The manual states this limit. */
  @Test
  void aWayToFailThatNoSolveFeelsIsMissed() {
    Problem series =
        new Problem("series", g -> Math.max(sum(g), 10 * (g[11] - 3.6)), 4, 2 * above(4), 0.1, 300);
    assertThat(search(series, Reliability.Method.AUTO, 1).probability().value())
        .isCloseTo(series.truth() / 2, withinPercentage(10));
  }

  @Test
  void linesThatAreForcedOnAWeakestLinkNeverClaimToHaveConverged() {
    Problem weakest =
        problems().stream()
            .filter(problem -> problem.name().equals("weakest link"))
            .findFirst()
            .orElseThrow();
    ReliabilityReport found = search(weakest, Reliability.Method.LINE_SAMPLING, 1);
    assertThat(found.converged()).isFalse();
    assertThat(found.probability().high()).isGreaterThan(weakest.truth());
    assertThat(found.warnings()).anyMatch(warning -> warning.contains("far too low"));
  }

  @Test
  void theDesignPointOfAPlaneIsItsNearestPoint() {
    double[] point =
        search(problems().get(0), Reliability.Method.AUTO, 1)
            .designPoint()
            .orElseThrow()
            .gaussian("g");
    assertThat(sum(point)).isBetween(4.5, 4.55);
    assertThat(Math.sqrt(StatUtils.sumSq(point))).isLessThan(4.56);
  }

  @Test
  void aSolveThatFailsTwiceEndsTheSearchAndOneThatFailsOnceChangesNothing() {
    Set<Integer> tried = new HashSet<>();
    BiFunction<Boolean, Reliability, ReliabilityReport> run =
        (always, question) ->
            new Studies(null)
                .reliability(
                    FIELD,
                    Sampling.of(Sampling.Design.ORTHOGONAL, 100, 1),
                    question,
                    sample ->
                        sample.number() == 110 && (always || tried.add(110))
                            ? Double.NaN
                            : sum(sample.gaussian("g")),
                    Execution.defaults());
    assertThat(run.apply(false, Reliability.below("y", -4)).probability().value())
        .isCloseTo(above(4), withinPercentage(2));
    ReliabilityReport stopped = run.apply(true, Reliability.below("y", -4));
    assertThat(stopped.converged()).isFalse();
    assertThat(stopped.warnings()).singleElement().asString().contains("Solve 110 failed twice");
  }

  /**
   * −(a·u′)′ = 1 with u(0) = 0 and a free end. Importance sampling of the full-rank field gives
   * 1.87e-4 for u(1) above 0.535.
   */
  @Test
  void theDiffusionBarHasItsKnownProbability() {
    int size = 512;
    PreparedField bar =
        new RandomFields()
            .prepare(
                Grid.of(new int[] {size}, new double[] {1.0 / size}, new double[1]),
                FieldModel.builder()
                    .correlation(Correlation.exponential(0.01))
                    .field("a", Marginal.lognormal(1, 0.1))
                    .expansion(Expansion.DEFAULT.withRemainder(Expansion.Remainder.SAMPLE))
                    .build());
    ReliabilityReport found =
        new Studies(null)
            .reliability(
                bar,
                Sampling.of(Sampling.Design.ORTHOGONAL, 100, 1),
                Reliability.above("u", 0.535),
                sample -> {
                  double[] a = sample.values("a");
                  return IntStream.range(0, size)
                      .mapToDouble(i -> (size - i - 0.5) / size / size / a[i])
                      .sum();
                },
                Execution.defaults());
    assertThat(found.converged()).isTrue();
    assertThat(found.solves()).isLessThan(1000);
    assertThat(1.87e-4).isBetween(found.probability().low(), found.probability().high());
  }

  /**
   * The difference of a normal load and a normal field's value, one of them measured, by every
   * method.
   */
  @ParameterizedTest
  @CsvSource({"MODAL, SAMPLE", "BLOCK, RESCALE", "SPECTRAL, AUTO"})
  void aLoadAndAConditionedFieldAreSearchedTogether(
      Expansion.Method method, Expansion.Remainder remainder) {
    PreparedField field =
        new RandomFields()
            .prepare(
                Grid.of(new int[] {16}, new double[] {1}, new double[1]),
                FieldModel.builder()
                    .correlation(Correlation.exponential(4))
                    .field(
                        Field.of("R", Marginal.normal(10, 1))
                            .withMeasurements(List.of(new Measurement(2, 0, 0, 11, 0))))
                    .variable("S", Marginal.normal(4, 1))
                    .expansion(
                        Expansion.DEFAULT
                            .withMethod(method)
                            .withRemainder(remainder)
                            .withTolerance(0.002))
                    .build());
    ReliabilityReport found =
        new Studies(null)
            .reliability(
                field,
                Sampling.of(Sampling.Design.ORTHOGONAL, 100, 1),
                Reliability.below("margin", 0),
                sample -> sample.values("R")[6] - sample.value("S"),
                Execution.defaults());
    assertThat((6 + Math.exp(-1)) / Math.sqrt(2 - Math.exp(-2)))
        .isBetween(found.beta().low(), found.beta().high());
  }
}
