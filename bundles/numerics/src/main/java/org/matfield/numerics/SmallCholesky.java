package org.matfield.numerics;

import java.util.function.Consumer;

/**
 * Cholesky's elimination for very many small matrices in turn, without a call's overhead or an
 * allocation for each. One thread uses it.
 */
public final class SmallCholesky {
  /** A pivot below this share of the last variance is only round-off, and its row is left out. */
  private static final double REDUNDANT = 1e-7;

  /** The upper triangle, and any further columns. Row j becomes column j of the factor. */
  private double[][] upper = new double[0][];

  private double[] packed = new double[0];
  private int order;
  private int width;

  /** An elimination without a matrix. */
  public SmallCholesky() {}

  /**
   * Starts on a new matrix.
   *
   * @param further the number of columns beside it, which the caller sets through {@link #row}
   * @param lower stores the lower triangle, row after row
   */
  public void load(int size, int further, Consumer<double[]> lower) {
    order = size;
    width = size + further;
    if (upper.length < width) {
      upper = new double[width][width];
      packed = new double[width * (width + 1) / 2];
    }
    lower.accept(packed);
    for (int i = 0, from = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        upper[j][i] = packed[from++];
      }
    }
  }

  /**
   * A row, from the diagonal on. Once eliminated, it holds the pivot's root, and in the further
   * columns their whitened values.
   */
  public double[] row(int index) {
    return upper[index];
  }

  /** Eliminates the first rows. Two go at once, to halve the stores. */
  public void eliminate(int pivots) {
    double least = REDUNDANT * upper[order - 1][order - 1];
    for (int j = 0; j < pivots; j += 2) {
      normalise(j, least);
      if (j + 1 < pivots) {
        subtract(upper[j], upper[j], 0, j + 1, j + 2);
        normalise(j + 1, least);
        subtract(upper[j], upper[j + 1], 1, j + 2, order);
      } else {
        subtract(upper[j], upper[j], 0, j + 1, order);
      }
    }
  }

  /**
   * The best linear prediction of the last variable: the coefficient of each other one, then the
   * standard deviation of what they leave unexplained.
   */
  public double[] regressLast() {
    int n = order;
    eliminate(n - 1);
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

  /** Solves for the further columns, and returns the solutions as rows. */
  public Matrix solve() {
    eliminate(order);
    int end = width;
    for (int j = order - 1; j >= 0; j--) {
      double[] row = upper[j];
      double scale = row[j] > 0 ? 1 / row[j] : 0;
      for (int i = j + 1; i < order; i++) {
        double[] known = upper[i];
        double entry = row[i];
        for (int k = order; k < end; k++) {
          row[k] -= entry * known[k];
        }
      }
      for (int k = order; k < end; k++) {
        row[k] *= scale;
      }
    }
    return Matrix.of(width - order, order, (column, i) -> upper[i][order + column]);
  }

  private void normalise(int j, double least) {
    double[] pivot = upper[j];
    double scale = pivot[j] > least ? 1 / Math.sqrt(pivot[j]) : 0;
    for (int k = j, end = width; k < end; k++) {
      pivot[k] *= scale;
    }
  }

  /** Takes the outer product of one column, and a multiple of that of another, from some rows. */
  private void subtract(double[] first, double[] second, double multiple, int fromRow, int toRow) {
    int end = width;
    for (int i = fromRow; i < toRow; i++) {
      double[] row = upper[i];
      double a = first[i];
      double b = multiple * second[i];
      for (int k = i; k < end; k++) {
        row[k] -= a * first[k] + b * second[k];
      }
    }
  }
}
