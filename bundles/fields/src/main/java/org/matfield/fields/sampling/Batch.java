package org.matfield.fields.sampling;

import org.matfield.numerics.Matrix;
import org.matfield.numerics.RandomStream;

/**
 * The standard normal variables of one batch. Any row can be had alone, and memory does not grow
 * with their number.
 */
@FunctionalInterface
interface Batch {
  /** The given rows, with a column for each variable, most important first. */
  Matrix rows(int[] rows);

  /** Independent standard normals, each row from a stream of its own. */
  static Batch random(int variables, long seed) {
    return rows -> {
      Matrix normals = new Matrix(rows.length, variables);
      for (int i = 0; i < rows.length; i++) {
        normals.setRow(i, RandomStream.of(seed, rows[i]).normals(variables));
      }
      return normals;
    };
  }
}
