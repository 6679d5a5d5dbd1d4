package org.matfield.numerics;

/**
 * Many exponentials at once, as exp(x/256) squared eight times. That takes only sums and products,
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
    series(values, count);
    square(values, count);
  }

  private static void reduce(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = Math.min(Math.max(values[i], -REACH), REACH) * (1.0 / 256);
    }
  }

  /** Taylor's series of exp(r) − 1. */
  private static void series(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      double r = values[i];
      double high =
          1.0 / 720
              + r
                  * (1.0 / 5040
                      + r
                          * (1.0 / 40320
                              + r * (1.0 / 362880 + r * (1.0 / 3628800 + r * (1.0 / 39916800)))));
      values[i] =
          r * (1 + r * (1.0 / 2 + r * (1.0 / 6 + r * (1.0 / 24 + r * (1.0 / 120 + r * high)))));
    }
  }

  /** The first squarings are of 1 + u without the 1, which would cost digits. */
  private static void square(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      double u = values[i];
      u *= 2 + u;
      u *= 2 + u;
      u *= 2 + u;
      u = 1 + u * (2 + u);
      u *= u;
      u *= u;
      u *= u;
      values[i] = u * u;
    }
  }
}
