package org.matfield.numerics;

import dev.ludovic.netlib.blas.BLAS;

/** Products by the system's BLAS. */
final class NativeKernels implements Kernels {
  private final BLAS blas;

  NativeKernels(BLAS blas) {
    this.blas = blas;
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
  public void multiply(Matrix a, double[] x, double[] into, int at) {
    blas.dgemv("T", a.columns(), a.rows(), 1, a.data, a.offset, a.rowStep, x, 0, 1, 0, into, at, 1);
  }
}
