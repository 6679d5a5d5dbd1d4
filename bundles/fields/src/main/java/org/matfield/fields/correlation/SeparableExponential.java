package org.matfield.fields.correlation;

import org.matfield.api.spi.CorrelationFunction;
import org.matfield.numerics.Points;

/** exp(−|x| − |y| − |z|). */
final class SeparableExponential implements CorrelationFunction {
  @Override
  public double at(double x, double y, double z) {
    return Math.exp(-Math.min(Math.abs(x) + Math.abs(y) + Math.abs(z), 150));
  }

  @Override
  public double scaleOfFluctuation() {
    return 2;
  }

  /** Stores the logarithm of the correlation between a position and each of the first points. */
  static void exponents(
      double x, double y, double z, Points points, int count, double[] into, int at) {
    double[] xs = points.axis(0);
    double[] ys = points.axis(1);
    double[] zs = points.axis(2);
    for (int i = 0; i < count; i++) {
      into[at + i] = -Math.abs(xs[i] - x) - Math.abs(ys[i] - y) - Math.abs(zs[i] - z);
    }
  }
}
