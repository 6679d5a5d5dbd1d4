package org.matfield.numerics;

import static java.util.Objects.requireNonNull;

import dev.ludovic.netlib.lapack.LAPACK;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;
import org.netlib.util.intW;

/** The full symmetric eigenproblem, by LAPACK's divide and conquer or EJML's QR algorithm. */
final class DenseEigensolver {
  /** Below this, relative to the largest entry, an entry is noise whose square would underflow. */
  private static final double NEGLIGIBLE = 1e-30;

  private DenseEigensolver() {}

  static Eigenpairs solve(Matrix symmetric, @Nullable LAPACK lapack) {
    int n = symmetric.rows();
    Matrix work = Matrix.of(n, n, (i, j) -> (symmetric.get(i, j) + symmetric.get(j, i)) / 2);
    double largest = 0;
    for (double entry : work.data) {
      largest = Math.max(largest, Math.abs(entry));
    }
    if (!Double.isFinite(largest)) {
      throw new IllegalArgumentException("a matrix to decompose holds " + largest);
    }
    if (largest == 0) {
      return new Eigenpairs(new double[n], Matrix.identity(n));
    }
    for (int i = 0; i < work.data.length; i++) {
      work.data[i] = Math.abs(work.data[i]) < NEGLIGIBLE * largest ? 0 : work.data[i];
    }
    return lapack == null ? byEjml(work, largest) : byLapack(work, lapack);
  }

  private static Eigenpairs byLapack(Matrix work, LAPACK lapack) {
    int n = work.rows();
    double[] values = new double[n];
    double[] scratch = new double[Math.toIntExact(1 + 6L * n + 2L * n * n)];
    int[] integers = new int[3 + 5 * n];
    intW info = new intW(0);
    lapack.dsyevd(
        "V",
        "L",
        n,
        work.data,
        n,
        values,
        scratch,
        scratch.length,
        integers,
        integers.length,
        info);
    if (info.val != 0) {
      throw new ArithmeticException("LAPACK's dsyevd failed with code " + info.val);
    }
    return new Eigenpairs(values, work);
  }

  /**
   * EJML judges convergence against neighbouring diagonal entries, and so never finishes on the
   * round-off of a matrix of low rank. Shifting all eigenvalues away from 0 spares it that.
   */
  private static Eigenpairs byEjml(Matrix work, double shift) {
    int n = work.rows();
    for (int i = 0; i < n; i++) {
      work.data[i * n + i] += shift;
    }
    EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(n, true, true);
    if (!solver.decompose(DMatrixRMaj.wrap(n, n, work.data))) {
      throw new ArithmeticException("the QR algorithm did not converge");
    }
    double[] values = new double[n];
    Matrix vectors = new Matrix(n, n);
    for (int i = 0; i < n; i++) {
      values[i] = solver.getEigenvalue(i).real - shift;
      vectors.setRow(i, requireNonNull(solver.getEigenVector(i)).data);
    }
    return new Eigenpairs(values, vectors);
  }
}
