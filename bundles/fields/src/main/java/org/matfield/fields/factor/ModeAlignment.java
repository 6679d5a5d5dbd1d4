package org.matfield.fields.factor;

import org.matfield.numerics.Backend;
import org.matfield.numerics.Cholesky;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.RandomStream;

/**
 * Rotates one field's modes onto another's. Separate eigenproblems leave signs and rotations
 * arbitrary, and fields driven by the same variables would then have any cross-correlation at all.
 */
final class ModeAlignment {
  /**
   * Settles the direction of a mode that has no counterpart, which round-off would otherwise
   * choose.
   */
  private static final double NUDGE = 1e-4;

  private ModeAlignment() {}

  /**
   * A factor with the same covariance as the first {@code count} modes, on the first {@code
   * referenceCount} variables of the reference. Each mode in turn, most important first, takes the
   * direction nearest to its expansion in the reference's modes that is orthogonal to those taken.
   * With all modes kept, the cross-covariance is then the product of the two matrices' square
   * roots.
   */
  static BasisFunctions onto(
      KarhunenLoeveModes reference,
      int referenceCount,
      KarhunenLoeveModes modes,
      int count,
      Backend backend) {
    BasisFunctions kept = modes.shapes.first(count);
    Matrix overlaps =
        kept.innerProducts(reference.shapes.first(referenceCount), reference.rule, backend);
    RandomStream nudges = RandomStream.of(2008, 0);
    Matrix cosines =
        Matrix.of(
            count,
            referenceCount,
            (i, j) ->
                overlaps.get(i, j) / Math.sqrt(modes.eigenvalues[i] * reference.eigenvalues[j])
                    + NUDGE * nudges.normal() / Math.sqrt(referenceCount));
    return kept.combined(Cholesky.orthonormalRows(cosines, backend).transposed(), backend);
  }
}
