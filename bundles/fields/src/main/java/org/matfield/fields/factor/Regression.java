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
  private double[][] upper = new double[0][];
  private double[] packed = new double[0];

  Regression(Covariance covariance) {
    this.covariance = covariance;
  }

  /**
   * The coefficient of each index but the last, then the standard deviation of what they leave of
   * the last unexplained.
   */
  double[] ofLast(int[] indices) {
    int n = indices.length;
    if (upper.length < n) {
      upper = new double[n][n];
      packed = new double[n * (n + 1) / 2];
    }
    covariance.among(indices, packed);
    for (int i = 0, from = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        upper[j][i] = packed[from++];
      }
    }
    // Right-looking Cholesky on the upper triangle: row j becomes column j of the factor. Two
    // columns go at once, to halve the stores.
    double variance = upper[n - 1][n - 1];
    for (int j = 0; j < n - 1; j += 2) {
      normalise(j, n, variance);
      subtract(upper[j], upper[j], 0, j + 1, j + 2, n);
      if (j + 1 < n - 1) {
        normalise(j + 1, n, variance);
        subtract(upper[j], upper[j + 1], 1, j + 2, n, n);
      }
    }
    double[] result = new double[n];
    for (int j = n - 2; j >= 0; j--) {
      double[] column = upper[j];
      double sum = column[n - 1];
      for (int k = j + 1; k < n - 1; k++) {
        sum -= column[k] * result[k];
      }
      result[j] = column[j] > 0 ? sum / column[j] : 0;
    }
    result[n - 1] = Math.sqrt(Math.max(upper[n - 1][n - 1], 0));
    return result;
  }

  private void normalise(int j, int n, double variance) {
    double[] pivot = upper[j];
    double scale = pivot[j] > REDUNDANT * variance ? 1 / Math.sqrt(pivot[j]) : 0;
    for (int k = j; k < n; k++) {
      pivot[k] *= scale;
    }
  }

  /** Takes the outer product of one column, and a multiple of that of another, from some rows. */
  private void subtract(
      double[] first, double[] second, double multiple, int fromRow, int toRow, int n) {
    for (int i = fromRow; i < toRow; i++) {
      double[] row = upper[i];
      double a = first[i];
      double b = multiple * second[i];
      for (int k = i; k < n; k++) {
        row[k] -= a * first[k] + b * second[k];
      }
    }
  }
}
