package org.matfield.fields.factor;

import org.matfield.numerics.Matrix;

/**
 * A matrix A, with a row for each index of a covariance, such that A·Aᵀ approximates it.
 * Thread-safe.
 */
public interface Factor {
  /** A·z for each of some latent vectors z, which may be overwritten. */
  double[][] expand(double[][] latent);

  /** The entries of z that the given rows depend on. Aligned factors agree on them. */
  int[] support(int[] indices);

  /** The given rows of A as columns, with a row for each entry of their {@link #support}. */
  Matrix columns(int[] indices);

  /** The indices where the approximation is likely to be worst. */
  int[] weakest();

  /** The bytes that it keeps. */
  long bytes();
}
