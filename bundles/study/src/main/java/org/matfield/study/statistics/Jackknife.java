package org.matfield.study.statistics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.matfield.numerics.Vectors;

/** The scatter of a statistic, from leaving out each independent group of samples in turn. */
final class Jackknife {
  final int groups;

  /** Not finite if there are too few groups. */
  final double standardError;

  private final double freedom;

  /**
   * Takes the statistic of all but each group.
   *
   * @param groupOf by sample, counted from 0 without gaps
   */
  Jackknife(int[] groupOf, IntToDoubleFunction without) {
    groups = Arrays.stream(groupOf).max().orElse(-1) + 1;
    double[] rest = new double[groups];
    Arrays.fill(rest, 1);
    Arrays.stream(groupOf).forEach(group -> rest[group] -= 1.0 / groupOf.length);
    double[] estimates = IntStream.range(0, groups < 2 ? 0 : groups).mapToDouble(without).toArray();
    double middle = Arrays.stream(estimates).average().orElse(0);
    double[] squares =
        IntStream.range(0, estimates.length)
            .mapToDouble(group -> rest[group] * Math.pow(estimates[group] - middle, 2))
            .toArray();
    double variance = Vectors.sum(squares);
    standardError =
        groups < 2 || Double.isNaN(variance) ? Double.POSITIVE_INFINITY : Math.sqrt(variance);
    // Satterthwaite's count: a variance that a few groups dominate is less certain.
    double kurtosis = groups * Vectors.dot(squares, squares) / (variance * variance);
    freedom =
        Math.max(1, kurtosis > 3 ? Math.min(groups - 1, 2 * groups / (kurtosis - 1)) : groups - 1);
  }

  /**
   * For a function of the means of some columns.
   *
   * @param labels by sample, equal within a group and ascending
   */
  static Jackknife ofMeans(
      int[] labels, ToDoubleFunction<double[]> statistic, double[]... columns) {
    int[] groupOf = new int[labels.length];
    for (int i = 1; i < labels.length; i++) {
      groupOf[i] = groupOf[i - 1] + (labels[i] == labels[i - 1] ? 0 : 1);
    }
    double[][] sums =
        new double[labels.length == 0 ? 0 : groupOf[labels.length - 1] + 1][columns.length + 1];
    for (int i = 0; i < labels.length; i++) {
      sums[groupOf[i]][columns.length]++;
      for (int k = 0; k < columns.length; k++) {
        sums[groupOf[i]][k] += columns[k][i];
      }
    }
    double[] totals =
        Arrays.stream(columns).mapToDouble(column -> Arrays.stream(column).sum()).toArray();
    return new Jackknife(
        groupOf,
        group ->
            statistic.applyAsDouble(
                IntStream.range(0, columns.length)
                    .mapToDouble(
                        k ->
                            (totals[k] - sums[group][k])
                                / (labels.length - sums[group][columns.length]))
                    .toArray()));
  }

  /** Half of Student's 95% interval. */
  double halfWidth() {
    return new TDistribution(null, freedom).inverseCumulativeProbability(0.975) * standardError;
  }
}
