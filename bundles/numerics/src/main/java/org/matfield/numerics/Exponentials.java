package org.matfield.numerics;

/**
 * Many exponentials at once, as exp(x/128) squared seven times. That takes only plain arithmetic,
 * so the JIT vectorises it on any host, and it gives the same bits before and after it is compiled.
 * The loops are kept short because the JIT leaves long ones alone.
 */
public final class Exponentials {
  /**
   * Arguments are held within this of 0. Besides, that keeps slow subnormal numbers out of later
   * products.
   */
  private static final double REACH = 64;

  private Exponentials() {}

  /** Replaces the first numbers of an array by their exponentials, to 13 digits. */
  public static void of(double[] values, int count) {
    reduce(values, count);
    approximate(values, count);
    square(values, count);
  }

  private static void reduce(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = Math.min(Math.max(values[i], -REACH), REACH) * (1.0 / 128);
    }
  }

  /** The Padé approximant of order (5, 5) to exp(r) − 1. */
  private static void approximate(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      double r = values[i];
      double s = r * r;
      double odd = r * (15120 + s * (420 + s));
      double even = 30240 + s * (3360 + 30 * s);
      values[i] = (odd + odd) / (even - odd);
    }
  }

  private static void square(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      double u = 1 + values[i];
      u *= u;
      u *= u;
      u *= u;
      u *= u;
      u *= u;
      u *= u;
      values[i] = u * u;
    }
  }
}
