package org.matfield.numerics;

import org.apache.commons.math3.special.Erf;

/**
 * The standard normal distribution, accurate far into the lower tail. Use its symmetry for the
 * upper one.
 */
public final class StandardNormal {
  private static final double SQRT2 = Math.sqrt(2);
  private static final double SQRT_2PI = Math.sqrt(2 * Math.PI);

  private StandardNormal() {}

  /** φ(z). */
  public static double density(double z) {
    return Math.exp(-z * z / 2) / SQRT_2PI;
  }

  /** Φ(z). */
  public static double cdf(double z) {
    return Erf.erfc(-z / SQRT2) / 2;
  }

  /** −ln Φ(z), accurate at both ends. */
  public static double minusLogCdf(double z) {
    return z < 0 ? -Math.log(cdf(z)) : -Math.log1p(-cdf(-z));
  }

  /** Φ⁻¹(p). */
  public static double quantile(double p) {
    if (p > 1e-4) {
      return SQRT2 * Erf.erfInv(2 * Math.min(p, 1) - 1);
    }
    if (p < 1e-300) {
      return Double.NEGATIVE_INFINITY;
    }
    // 2p − 1 has lost p's digits, so solve ln Φ(z) = ln p by Newton's method.
    double z = -Math.sqrt(-2 * Math.log(p));
    for (int step = 0; step < 5; step++) {
      double below = cdf(z);
      z -= Math.log(below / p) * below / density(z);
    }
    return z;
  }
}
