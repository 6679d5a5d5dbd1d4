package org.matfield.numerics;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** Whitening and orthonormalisation by Cholesky factors, whose heavy part is matrix products. */
public final class Cholesky {
  private Cholesky() {}

  /**
   * The inverse of the lower Cholesky factor.
   *
   * @throws ArithmeticException if the matrix is not positive definite
   */
  public static Matrix inverseFactor(Matrix positive) {
    int n = positive.rows();
    Matrix factor = positive.copy();
    if (!new CholeskyDecompositionInner_DDRM(true).decompose(DMatrixRMaj.wrap(n, n, factor.data))) {
      throw new ArithmeticException("a matrix is not positive definite");
    }
    return invertLower(factor);
  }

  /**
   * The rows that Gram-Schmidt would make of these linearly independent ones. The first pass is
   * shifted so that it cannot break down (shifted Cholesky QR), and two more restore orthogonality
   * to round-off.
   */
  public static Matrix orthonormalRows(Matrix independent, Backend backend) {
    Matrix rows = independent;
    for (int pass = 0; pass < 3; pass++) {
      Matrix gram = backend.multiply(rows, rows.transposed());
      for (int i = 0; pass == 0 && i < gram.rows(); i++) {
        gram.add(i, i, 1e-14 * gram.rows() * gram.get(i, i));
      }
      rows = backend.multiply(inverseFactor(gram), rows);
    }
    return rows;
  }

  /** The inverse of the lower triangle of a square matrix. */
  public static Matrix invertLower(Matrix square) {
    Matrix lower = Matrix.of(square.rows(), square.rows(), (i, j) -> j <= i ? square.get(i, j) : 0);
    TriangularSolver_DDRM.invertLower(lower.data, lower.rows());
    return lower;
  }
}
