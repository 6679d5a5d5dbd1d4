package org.matfield.fields.covariance;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.Parallel;
import org.matfield.numerics.Points;

/**
 * One symmetric matrix to be decomposed: a field over its sites, or all a group's fields one after
 * the other.
 */
public interface Covariance {
  /** Fixed columns of the matrix. One thread uses it. */
  @FunctionalInterface
  interface Columns {
    /** Stores a row's entries in those columns. */
    void row(int index, double[] into);

    /** Stores some rows in a matrix with a row for each, and returns that. */
    default Matrix fill(int[] rows, Matrix into) {
      double[] values = new double[into.columns()];
      for (int i = 0; i < rows.length; i++) {
        row(rows[i], values);
        into.setRow(i, values);
      }
      return into;
    }
  }

  /** The order of the matrix. */
  int size();

  /** How many fields it spans, each with an equal run of indices. */
  int fields();

  /** Gathers columns. */
  Columns columns(int[] indices);

  /** Whether samples are known to have no derivatives, so that near neighbours hide far ones. */
  boolean isRough();

  /** The diagonal, by index. */
  IntToDoubleFunction variances();

  /**
   * The matrix before Nataf's correction, which unlike this one is surely positive semi-definite;
   * this if there is none.
   */
  Covariance uncorrected();

  /** A position for each index, such that near ones are strongly correlated. */
  Points positions();

  /** Each index's weight in the eigenproblem. Not to be changed. */
  double[] weights();

  /** Stores the lower triangle among a few indices, row after row. */
  default void among(int[] indices, double[] into) {
    Columns columns = columns(indices);
    double[] row = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      columns.row(indices[i], row);
      System.arraycopy(row, 0, into, i * (i + 1) / 2, i + 1);
    }
  }

  /** The entries in the given rows and columns. */
  default Matrix block(int[] rows, int[] columns, Parallel parallel) {
    Matrix block = new Matrix(rows.length, columns.length);
    parallel.forEachTile(
        rows.length,
        256,
        (from, count) ->
            columns(columns)
                .fill(Arrays.copyOfRange(rows, from, from + count), block.rowRange(from, count)));
    return block;
  }
}
