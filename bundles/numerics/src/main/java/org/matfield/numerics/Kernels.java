package org.matfield.numerics;

/** The innermost loops. Each runs on the calling thread. */
interface Kernels {
  /** A name for reports. */
  String name();

  /** Adds a·b to c, which is stored by rows. */
  void multiplyAdd(Matrix a, Matrix b, Matrix c);

  /** Stores a·x, for a matrix stored by rows, in an array from the given position on. */
  void multiply(Matrix a, double[] x, double[] into, int at);
}
