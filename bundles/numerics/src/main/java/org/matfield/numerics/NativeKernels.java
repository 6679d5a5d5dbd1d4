package org.matfield.numerics;

import dev.ludovic.netlib.blas.BLAS;

/** Products by the system's BLAS; the other loops stay in Java. */
final class NativeKernels implements Kernels {
  private final BLAS blas;
  private final Kernels java;

  NativeKernels(BLAS blas, Kernels java) {
    this.blas = blas;
    this.java = java;
  }

  @Override
  public String name() {
    return "system BLAS";
  }

  @Override
  public void multiplyAdd(Matrix a, Matrix b, Matrix c) {
    // BLAS stores by columns, so it is asked for the transposed product.
    blas.dgemm(
        byRows(b) ? "N" : "T",
        byRows(a) ? "N" : "T",
        c.columns(),
        c.rows(),
        a.columns(),
        1,
        b.data,
        b.offset,
        leading(b),
        a.data,
        a.offset,
        leading(a),
        1,
        c.data,
        c.offset,
        leading(c));
  }

  private static boolean byRows(Matrix matrix) {
    return matrix.columnStep == 1 && matrix.rowStep >= matrix.columns();
  }

  private static int leading(Matrix matrix) {
    return byRows(matrix) ? matrix.rowStep : matrix.columnStep;
  }

  @Override
  public void exp(double[] values, int count) {
    java.exp(values, count);
  }

  @Override
  public double dot(double[] a, int fromA, double[] b, int fromB, int count) {
    return java.dot(a, fromA, b, fromB, count);
  }
}
