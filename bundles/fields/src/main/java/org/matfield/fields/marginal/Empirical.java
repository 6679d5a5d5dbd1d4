package org.matfield.fields.marginal;

import java.util.Arrays;
import org.matfield.api.InputException;
import org.matfield.api.model.Parameters;
import org.matfield.api.spi.Distribution;
import org.matfield.numerics.StandardNormal;

/**
 * Test results, the i-th of n at probability (i − ½)/n and joined by straight lines. This keeps
 * their mean, and gives nothing beyond the least and the greatest.
 */
final class Empirical implements Distribution {
  private final double[] sorted;

  private Empirical(double[] sorted) {
    this.sorted = sorted;
  }

  static Distribution of(Parameters parameters) {
    double[] data = parameters.numbers("data");
    if (data.length < 2) {
      throw InputException.atKey(
          "data", "holds " + data.length + " values. Give at least two test results.");
    }
    Arrays.sort(data);
    return data[0] == data[data.length - 1] ? new Normal(data[0], 0) : new Empirical(data);
  }

  @Override
  public double fromNormal(double z) {
    int n = sorted.length;
    double position = Math.min(Math.max(n * StandardNormal.cdf(z) - 0.5, 0), n - 1);
    int i = (int) position;
    return i == n - 1 ? sorted[i] : sorted[i] + (position - i) * (sorted[i + 1] - sorted[i]);
  }

  @Override
  public double mean() {
    return Arrays.stream(sorted).sum() / sorted.length;
  }

  @Override
  public double std() {
    double mean = mean();
    double squares = Arrays.stream(sorted).map(x -> (x - mean) * (x - mean)).sum();
    for (int i = 1; i < sorted.length; i++) {
      squares -= Math.pow(sorted[i] - sorted[i - 1], 2) / 6;
    }
    return Math.sqrt(squares / sorted.length);
  }
}
