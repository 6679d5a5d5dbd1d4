package org.matfield.study.statistics;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;

/** The scatter of a statistic, from leaving out each independent group of samples in turn. */
final class Jackknife {
  /** A statistic, from the mean and the mean square of some values. */
  @FunctionalInterface
  interface Statistic {
    double of(double mean, double meanSquare);
  }

  /** The number of groups. */
  final int groups;

  /** The standard deviation of the statistic of one group. Not finite if there are too few. */
  final double std;

  private final double freedom;

  /** Takes values with the ascending number of each one's group. */
  Jackknife(double[] values, int[] groupOf, Statistic statistic) {
    double sum = Arrays.stream(values).sum();
    double squares = Arrays.stream(values).map(x -> x * x).sum();
    DoubleStream.Builder without = DoubleStream.builder();
    for (int from = 0, to = 0; from < values.length; from = to) {
      double ownSum = 0;
      double ownSquares = 0;
      for (; to < values.length && groupOf[to] == groupOf[from]; to++) {
        ownSum += values[to];
        ownSquares += values[to] * values[to];
      }
      int rest = values.length - (to - from);
      without.add(statistic.of((sum - ownSum) / rest, (squares - ownSquares) / rest));
    }
    double[] estimates = without.build().toArray();
    groups = estimates.length;
    double middle = Arrays.stream(estimates).average().orElse(0);
    double second = Arrays.stream(estimates).map(x -> Math.pow(x - middle, 2)).average().orElse(0);
    double fourth = Arrays.stream(estimates).map(x -> Math.pow(x - middle, 4)).average().orElse(0);
    std =
        groups < 2 || Double.isNaN(second)
            ? Double.POSITIVE_INFINITY
            : Math.sqrt((groups - 1.0) * groups * second);
    // Satterthwaite's count: a variance that a few groups dominate is less certain.
    double kurtosis = fourth / (second * second);
    freedom =
        Math.max(1, kurtosis > 3 ? Math.min(groups - 1, 2 * groups / (kurtosis - 1)) : groups - 1);
  }

  double standardError() {
    return std / Math.sqrt(groups);
  }

  /** Half of Student's 95% interval. */
  double halfWidth() {
    return new TDistribution(null, freedom).inverseCumulativeProbability(0.975) * standardError();
  }
}
