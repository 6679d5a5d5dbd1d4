package org.matfield.fields.sampling;

import java.util.stream.IntStream;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Cholesky;
import org.matfield.numerics.Matrix;

/**
 * Random rows whose first columns are made orthogonal, each with mean square 1: the Q of a Gaussian
 * matrix's QR factorisation, scaled. Only the small triangular factor is kept, and rows are drawn
 * again when wanted.
 */
final class OrthogonalBatch implements Batch {
  private static final int BLOCK = 512;

  private final Batch random;
  private final int size;
  private final Matrix whitening;
  private final Backend backend;

  /**
   * Finds the factor.
   *
   * @param size the number of rows made orthogonal; any later row stays as drawn
   * @param exact the number of columns made orthogonal, at most {@code size}
   */
  OrthogonalBatch(int size, int exact, int variables, long seed, Backend backend) {
    this.random = Batch.random(variables, seed);
    this.size = size;
    this.backend = backend;
    Batch leading = Batch.random(exact, seed);
    Matrix transform = Matrix.identity(exact);
    // Cholesky QR squares the condition number, so it is repeated until it starts from a nearly
    // white matrix.
    boolean white = false;
    for (int pass = 0; pass < 4 && (pass < 2 || !white); pass++) {
      Matrix gram = new Matrix(exact, exact);
      for (int from = 0; from < size; from += BLOCK) {
        Matrix block = leading.rows(IntStream.range(from, Math.min(from + BLOCK, size)).toArray());
        block = pass == 0 ? block : backend.multiply(block, transform.transposed());
        backend.multiplyAdd(block.transposed(), block, gram);
      }
      double shift = pass == 0 ? 1e-14 * exact : 0;
      Matrix covariance =
          Matrix.of(exact, exact, (i, j) -> gram.get(i, j) / size + (i == j ? shift : 0));
      white = IntStream.range(0, exact).allMatch(i -> Math.abs(covariance.get(i, i) - 1) < 1e-3);
      transform = backend.multiply(Cholesky.inverseFactor(covariance), transform);
    }
    whitening = transform;
  }

  @Override
  public Matrix rows(int[] rows) {
    Matrix normals = random.rows(rows);
    Matrix leading = normals.columnRange(0, whitening.rows());
    Matrix whitened = backend.multiply(leading, whitening.transposed());
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] < size) {
        leading.setRow(i, whitened.row(i));
      }
    }
    return normals;
  }
}
