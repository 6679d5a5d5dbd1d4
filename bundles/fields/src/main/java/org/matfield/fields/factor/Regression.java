package org.matfield.fields.factor;

import org.matfield.fields.covariance.Covariance;

/** The best linear prediction of one index of a covariance from some others. One thread uses it. */
final class Regression {
  /**
   * A neighbour that the nearer ones predict to within this share of its variance adds only
   * round-off.
   */
  private static final double REDUNDANT = 1e-7;

  private final Covariance covariance;
  private double[][] lower = new double[0][];

  Regression(Covariance covariance) {
    this.covariance = covariance;
  }

  /**
   * The coefficient of each index but the last, then the deviation of what they leave of the last
   * unexplained.
   */
  double[] ofLast(int[] indices) {
    int n = indices.length;
    if (lower.length < n) {
      lower = new double[n][n];
    }
    Covariance.Columns columns = covariance.columns(indices);
    for (int i = 0; i < n; i++) {
      columns.row(indices[i], lower[i]);
    }
    // Right-looking Cholesky on whole rows: row j becomes column j of the factor.
    double variance = lower[n - 1][n - 1];
    for (int j = 0; j < n - 1; j++) {
      double[] pivot = lower[j];
      double scale = pivot[j] > REDUNDANT * variance ? 1 / Math.sqrt(pivot[j]) : 0;
      for (int k = j; k < n; k++) {
        pivot[k] *= scale;
      }
      for (int i = j + 1; i < n; i++) {
        double[] row = lower[i];
        double factor = pivot[i];
        for (int k = i; k < n; k++) {
          row[k] -= factor * pivot[k];
        }
      }
    }
    double[] result = new double[n];
    for (int j = n - 2; j >= 0; j--) {
      double[] column = lower[j];
      double sum = column[n - 1];
      for (int k = j + 1; k < n - 1; k++) {
        sum -= column[k] * result[k];
      }
      result[j] = column[j] > 0 ? sum / column[j] : 0;
    }
    result[n - 1] = Math.sqrt(Math.max(lower[n - 1][n - 1], 0));
    return result;
  }
}
