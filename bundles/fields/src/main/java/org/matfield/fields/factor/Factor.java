package org.matfield.fields.factor;

import org.matfield.numerics.Matrix;

/**
 * A matrix A, with a row for each index of a covariance, such that A·Aᵀ approximates it.
 * Thread-safe.
 */
public interface Factor {
  /** A·z for each of some latent vectors z, which may be overwritten. */
  double[][] expand(double[][] latent);

  /**
   * Aᵀ·w for each row w of a matrix, whose columns stand for the given indices; w is zero at all
   * others.
   */
  double[][] adjoint(int[] indices, Matrix weights);

  /**
   * A·Bᵀ among some indices, for a factor B that was made together with this one, or is this one.
   */
  Matrix covariance(Factor other, int[] indices);

  /** The indices where the approximation is likely to be worst. */
  int[] weakest();

  /** The bytes that it keeps. */
  long bytes();
}
