package org.matfield.api.model;

import java.util.Arrays;
import org.matfield.api.InputException;

/**
 * A table of standard normal numbers from another tool: a row for each sample, a column for each
 * variable.
 */
public final class Normals {
  private final String source;
  private final double[][] rows;

  private Normals(String source, double[][] rows) {
    this.source = source;
    this.rows = rows;
  }

  /**
   * Copies a table.
   *
   * @param source where it came from, for messages and the summary
   * @throws InputException if the table is empty or ragged, or a number cannot be a standard normal
   */
  public static Normals of(String source, double[][] rows) {
    Require.that(
        rows.length > 0 && rows[0].length > 0,
        "file",
        source,
        "It is empty; give a row for each sample.");
    double[][] copy = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      copy[i] = rows[i].clone();
      if (copy[i].length != copy[0].length
          || !Arrays.stream(copy[i]).allMatch(z -> Math.abs(z) <= 37)) {
        throw InputException.atKey(
            "file",
            "row "
                + (i + 1)
                + " of "
                + source
                + " does not hold "
                + copy[0].length
                + " standard normal numbers. Give finite values with mean 0 and standard deviation"
                + " 1.");
      }
    }
    return new Normals(source, copy);
  }

  /** Where the table came from. */
  public String source() {
    return source;
  }

  /** The number of rows. */
  public int samples() {
    return rows.length;
  }

  /** The number of columns. */
  public int variables() {
    return rows[0].length;
  }

  /** A copy of a row, counted from 0. */
  public double[] row(int index) {
    return rows[index].clone();
  }
}
