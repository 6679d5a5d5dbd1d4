package org.matfield.numerics;

/** Arithmetic on plain arrays. */
public final class Vectors {
  private Vectors() {}

  /** Multiplies in place, and returns the same array. */
  public static double[] scale(double[] values, double factor) {
    for (int k = 0; k < values.length; k++) {
      values[k] *= factor;
    }
    return values;
  }

  /** Adds from first to last. */
  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** The inner product. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The Euclidean length. */
  public static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /** A linear combination of arrays of one length. */
  public static double[] mix(double[] coefficients, double[][] sources) {
    double[] sum = new double[sources[0].length];
    for (int a = 0; a < sources.length; a++) {
      double coefficient = coefficients[a];
      double[] source = sources[a];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += coefficient * source[i];
      }
    }
    return sum;
  }
}
