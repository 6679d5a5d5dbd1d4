package org.matfield.numerics;

/** The innermost loops. Each runs on the calling thread. */
interface Kernels {
  /** A name for reports. */
  String name();

  /** Adds a·b to c, which is stored by rows. */
  void multiplyAdd(Matrix a, Matrix b, Matrix c);

  /** Implements {@link Backend#exp}. */
  void exp(double[] values, int count);

  /** The inner product of two runs of numbers. */
  double dot(double[] a, int fromA, double[] b, int fromB, int count);
}
