package org.matfield.study.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.special.Erf;
import org.matfield.api.InputException;
import org.matfield.api.study.Estimate;
import org.matfield.api.study.Statistics;
import org.matfield.fields.sampling.Dependence;

/**
 * The {@link Statistics}. Intervals come from the scatter between independent groups, widened for
 * the bias of preconditioning.
 *
 * <p>A batch of m pairs with exact covariance has the kurtosis 3m/(m + 2), so every batch errs the
 * same way in a response's terms of fourth order, and no scatter shows it. Those same terms cause
 * the scatter, however: by Cauchy and Schwarz their bias is at most about √(k(k + 2)/2m) standard
 * deviations of a batch, for k exact variables. The constants below make room for small batches,
 * whose scatter is itself too small; they were set by simulation.
 */
public final class ResponseStatistics implements Statistics {
  private static final double Z = 1.959964;
  private static final int CONVERGENCE_STEPS = 12;

  /**
   * The most bias of the mean and of the log variance, in standard errors of one batch of
   * independent draws.
   */
  private static final double MEAN_CAP = 2.5;

  private static final double VARIANCE_CAP = 1;

  private final Dependence design;
  private final double[] all;
  private final int[] known;
  private final double[] sorted;
  private final double mean;
  private final double[] centred;

  /** Takes each sample's value, or NaN. There may be fewer than the design has samples. */
  public ResponseStatistics(double[] values, Dependence design) {
    this.design = design;
    all = values.clone();
    known = IntStream.range(0, all.length).filter(i -> Double.isFinite(all[i])).toArray();
    sorted = Arrays.stream(known).mapToDouble(i -> all[i]).sorted().toArray();
    mean = Arrays.stream(sorted).average().orElse(Double.NaN);
    centred = Arrays.stream(known).mapToDouble(i -> all[i] - mean).toArray();
  }

  @Override
  public double[] values() {
    return all.clone();
  }

  @Override
  public int count() {
    return known.length;
  }

  private Jackknife byGroups(double[] values, Jackknife.Statistic statistic) {
    return new Jackknife(values, Arrays.stream(known).map(design::groupOf).toArray(), statistic);
  }

  private double halfWidth(Jackknife.Statistic statistic, double cap) {
    Jackknife groups = byGroups(centred, statistic);
    if (design.exact() == 0 || !Double.isFinite(groups.std)) {
      return groups.halfWidth();
    }
    double m = design.rows();
    double k = design.exact();
    double bound =
        design.usesBatches()
            ? 1.5 * (1 + 20 / m) * Math.sqrt(k * (k + 2) / m) * groups.std
            : Double.POSITIVE_INFINITY;
    double ofDraws =
        new Jackknife(centred, Arrays.stream(known).map(design::drawOf).toArray(), statistic).std;
    return groups.halfWidth() + Math.min(bound, cap * design.share() * ofDraws / Math.sqrt(m));
  }

  @Override
  public Estimate mean() {
    double half = halfWidth((average, meanSquare) -> average, MEAN_CAP);
    return new Estimate(mean, mean - half, mean + half);
  }

  /**
   * The scatter about the sample's mean lacks that mean's own variance, which for independent
   * samples is Bessel's correction.
   */
  @Override
  public Estimate std() {
    double error = byGroups(centred, (average, meanSquare) -> average).standardError();
    double std =
        Math.sqrt(
            Arrays.stream(centred).map(x -> x * x).sum() / count()
                + (Double.isFinite(error) ? error * error : 0));
    if (count() < 2 || sorted[0] == sorted[count() - 1]) {
      return count() < 2
          ? new Estimate(Double.NaN, 0, Double.POSITIVE_INFINITY)
          : new Estimate(0, 0, 0);
    }
    double factor =
        Math.exp(
            halfWidth(
                    (average, meanSquare) -> Math.log(meanSquare - average * average), VARIANCE_CAP)
                / 2);
    return new Estimate(std, std / factor, std * factor);
  }

  /**
   * Woodruff's interval: that of the probability at the quantile, taken back through the sorted
   * values.
   */
  @Override
  public Estimate quantile(double probability) {
    if (!(probability > 0 && probability < 1)) {
      throw InputException.atKey(
          "quantiles", "has " + probability + ". Give a probability between 0 and 1.");
    }
    if (count() == 0) {
      return new Estimate(Double.NaN, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    double place = probability * (count() - 1);
    double value =
        sorted[(int) place] + (place % 1) * (sorted[(int) Math.ceil(place)] - sorted[(int) place]);
    double size = effectiveSize(x -> x <= value);
    Estimate levels = proportion(probability, size);
    // If all samples could well have fallen on one side of the quantile, they set no bound there.
    return new Estimate(
        value,
        Math.pow(1 - probability, size) > 0.025
            ? Double.NEGATIVE_INFINITY
            : sorted[Math.max(0, (int) Math.ceil(levels.low() * count()) - 1)],
        Math.pow(probability, size) > 0.025
            ? Double.POSITIVE_INFINITY
            : sorted[Math.min(count() - 1, (int) (levels.high() * count()))]);
  }

  @Override
  public Estimate probabilityAbove(double limit) {
    return probability(x -> x > limit);
  }

  @Override
  public Estimate probabilityBelow(double limit) {
    return probability(x -> x < limit);
  }

  private Estimate probability(DoublePredicate event) {
    return count() == 0
        ? new Estimate(Double.NaN, 0, 1)
        : proportion(
            Arrays.stream(sorted).filter(event).count() / (double) count(), effectiveSize(event));
  }

  /**
   * The number of independent samples that would tell as much about an event (Korn and Graubard),
   * but no more than there are.
   */
  private double effectiveSize(DoublePredicate event) {
    double[] hits = Arrays.stream(known).mapToDouble(i -> event.test(all[i]) ? 1 : 0).toArray();
    double p = Arrays.stream(hits).average().orElse(0);
    double half = byGroups(hits, (average, meanSquare) -> average).halfWidth();
    return p == 0 || p == 1 || !Double.isFinite(half)
        ? (double) Arrays.stream(known).map(design::drawOf).distinct().count()
        : Math.min(count(), p * (1 - p) * Math.pow(Z / half, 2));
  }

  /** Clopper and Pearson's interval, widened by Edgeworth's term for the batches' kurtosis. */
  private Estimate proportion(double p, double size) {
    double low =
        p == 0
            ? 0
            : new BetaDistribution(null, size * p, size * (1 - p) + 1)
                .inverseCumulativeProbability(0.025);
    double high =
        p == 1
            ? 1
            : new BetaDistribution(null, size * p + 1, size * (1 - p))
                .inverseCumulativeProbability(0.975);
    return new Estimate(p, Math.max(0, low - bias(low)), Math.min(1, high + bias(high)));
  }

  private double bias(double p) {
    double z = Math.sqrt(2) * Erf.erfInv(2 * p - 1);
    return design.exact() == 0 || Double.isInfinite(z)
        ? 0
        : design.share()
            * Math.exp(-z * z / 2)
            / Math.sqrt(2 * Math.PI)
            * (1 + Math.abs(z * z * z - 3 * z) / 4)
            / (design.rows() + 2);
  }

  @Override
  public List<Statistics> convergence() {
    int[] ends =
        IntStream.rangeClosed(1, all.length)
            .filter(end -> end == all.length || design.groupOf(end) != design.groupOf(end - 1))
            .toArray();
    return IntStream.rangeClosed(1, CONVERGENCE_STEPS)
        .map(step -> (int) ((long) step * ends.length / CONVERGENCE_STEPS))
        .distinct()
        .filter(groups -> groups >= Math.min(ends.length, design.usesBatches() ? 2 : 4))
        .<Statistics>mapToObj(
            groups ->
                groups == ends.length
                    ? this
                    : new ResponseStatistics(Arrays.copyOf(all, ends[groups - 1]), design))
        .toList();
  }
}
