package org.matfield.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The correlation of two quantities over some pairs of elements and over the samples. */
final class PairSums {
  /** With fewer samples, an element's own mean says too little, and all elements share one. */
  private static final int FEWEST_FOR_OWN_MEANS = 16;

  /** For each pair the sums of x, y, x², y² and xy, each measured from the first value seen. */
  private final double[][] sums;

  private final List<int[]> pairs;
  private final double[] origin = new double[2];
  private int samples;

  PairSums(List<int[]> pairs) {
    this.pairs = pairs;
    sums = new double[pairs.size()][5];
  }

  /** Adds a sample, given the quantities at the first and the second of each pair. */
  void add(double[] first, double[] second) {
    if (samples++ == 0 && !pairs.isEmpty()) {
      origin[0] = first[pairs.get(0)[0]];
      origin[1] = second[pairs.get(0)[1]];
    }
    for (int i = 0; i < sums.length; i++) {
      double x = first[pairs.get(i)[0]] - origin[0];
      double y = second[pairs.get(i)[1]] - origin[1];
      sums[i][0] += x;
      sums[i][1] += y;
      sums[i][2] += x * x;
      sums[i][3] += y * y;
      sums[i][4] += x * y;
    }
  }

  /** The coefficient; NaN if either quantity does not vary. */
  double correlation() {
    return moment(0, 1, 4) / Math.sqrt(moment(0, 0, 2) * moment(1, 1, 3));
  }

  private double moment(int a, int b, int product) {
    ToDoubleFunction<ToDoubleFunction<double[]>> total =
        term -> Arrays.stream(sums).mapToDouble(term).sum();
    return total.applyAsDouble(sum -> sum[product])
        - (samples >= FEWEST_FOR_OWN_MEANS
            ? total.applyAsDouble(sum -> sum[a] * sum[b]) / samples
            : total.applyAsDouble(sum -> sum[a])
                * total.applyAsDouble(sum -> sum[b])
                / samples
                / sums.length);
  }
}
