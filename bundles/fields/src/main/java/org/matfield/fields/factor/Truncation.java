package org.matfield.fields.factor;

import java.util.Arrays;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Matrix;

/** Finds the fewest modes that keep the correlations of all of them. */
final class Truncation {
  private Truncation() {}

  /**
   * The count, by bisection.
   *
   * @param probes where correlations are compared
   * @param rescaled whether each site's variance will be restored
   */
  static int within(
      double tolerance, KarhunenLoeveModes modes, int[] probes, boolean rescaled, Backend backend) {
    Matrix rows = modes.shapes.at(probes, backend);
    Matrix full = backend.multiply(rows.transposed(), rows);
    double[] fullScales = inverseRoots(rows.columnSquares());
    int tooFew = 0;
    int enough = rows.rows();
    while (enough - tooFew > 1) {
      int count = (tooFew + enough) / 2;
      Matrix kept = rows.rowRange(0, count);
      Matrix truncated = backend.multiply(kept.transposed(), kept);
      double[] scales = rescaled ? inverseRoots(kept.columnSquares()) : fullScales;
      double error = 0;
      for (int i = 0; i < probes.length; i++) {
        for (int j = 0; j <= i; j++) {
          error =
              Math.max(
                  error,
                  Math.abs(
                      truncated.get(i, j) * scales[i] * scales[j]
                          - full.get(i, j) * fullScales[i] * fullScales[j]));
        }
        // Rescaling cannot stand in for most of a site's variance, even where no probe pair shows
        // it.
        error = truncated.get(i, i) < full.get(i, i) / 2 ? 1 : error;
      }
      if (error <= tolerance) {
        enough = count;
      } else {
        tooFew = count;
      }
    }
    return enough;
  }

  private static double[] inverseRoots(double[] variances) {
    return Arrays.stream(variances)
        .map(variance -> variance > 0 ? 1 / Math.sqrt(variance) : 0)
        .toArray();
  }
}
