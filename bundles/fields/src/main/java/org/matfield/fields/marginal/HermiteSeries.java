package org.matfield.fields.marginal;

import java.util.function.DoubleUnaryOperator;
import org.matfield.numerics.CubicTable;
import org.matfield.numerics.StandardNormal;

/** A marginal's map, standardised to mean 0 and variance 1, in orthonormal Hermite polynomials. */
public final class HermiteSeries {
  private static final int TERMS = 96;
  private static final int HALF = 320;
  private static final double STEP = 1.0 / 32;

  /** The standardised map at equal steps of z, each times the root of its quadrature weight. */
  private final double[] weighted;

  /** Those of degree 1 upward. */
  private final double[] coefficients = new double[TERMS];

  private final boolean linear;
  private final CubicTable standardised;

  HermiteSeries(DoubleUnaryOperator map) {
    double[] values = new double[2 * HALF + 1];
    double[] weights = new double[values.length];
    double centre = map.applyAsDouble(0);
    double mean = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = map.applyAsDouble(z(i)) - centre;
      weights[i] = STEP * StandardNormal.density(z(i));
      mean += weights[i] * values[i];
    }
    weighted = new double[values.length];
    double variance = 0;
    for (int i = 0; i < values.length; i++) {
      weighted[i] = Math.sqrt(weights[i]) * (values[i] - mean);
      variance += weighted[i] * weighted[i];
    }
    // A map that round-off hides, such as a constant's, correlates as a straight line does.
    boolean flat = Math.sqrt(variance) <= 1e-8 * Math.abs(centre);
    for (int i = 0; i < values.length; i++) {
      double root = Math.sqrt(weights[i]);
      weighted[i] = flat ? root * z(i) : weighted[i] / Math.sqrt(variance);
      addTerms(z(i), root * weighted[i]);
    }
    standardised =
        new CubicTable(
            z ->
                weighted[HALF + (int) Math.round(z / STEP)]
                    / Math.sqrt(STEP * StandardNormal.density(z)),
            z(0),
            z(2 * HALF),
            2 * HALF);
    linear = coefficients[0] > 1 - 1e-13;
  }

  private void addTerms(double z, double weight) {
    double previous = 1;
    double polynomial = z;
    for (int degree = 1; degree <= TERMS; degree++) {
      coefficients[degree - 1] += weight * polynomial;
      double next = (z * polynomial - Math.sqrt(degree) * previous) / Math.sqrt(degree + 1);
      previous = polynomial;
      polynomial = next;
    }
  }

  private static double z(int index) {
    return (index - HALF) * STEP;
  }

  /** The map itself, with mean 0 and variance 1. */
  public double standardised(double z) {
    return standardised.at(z);
  }

  /** Whether the map is a straight line, as a normal distribution's is. */
  public boolean isLinear() {
    return linear;
  }

  /** Whether two maps differ only in location and scale, and so correlate alike. */
  public boolean hasShapeOf(HermiteSeries other) {
    return overlap(other, 1) > 1 - 1e-13;
  }

  /** The correlation of this map of z with the other map of z (sign 1) or of −z (sign −1). */
  double overlap(HermiteSeries other, int sign) {
    double sum = 0;
    for (int i = 0; i < weighted.length; i++) {
      sum += weighted[i] * other.weighted[HALF + sign * (i - HALF)];
    }
    return sum;
  }

  /**
   * Mehler's formula: the correlation of the two mapped variables, given that of the Gaussian ones.
   */
  public double correlation(HermiteSeries other, double gaussian) {
    double sum = 0;
    for (int k = TERMS - 1; k >= 0; k--) {
      sum = (sum + coefficients[k] * other.coefficients[k]) * gaussian;
    }
    return sum;
  }

  /** The number of terms that {@link #correlation} sums. */
  static int terms() {
    return TERMS;
  }

  /** That of a normal distribution. */
  public static HermiteSeries linear() {
    return new HermiteSeries(z -> z);
  }
}
