package org.matfield.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Eigenvalues of a symmetric matrix, descending, with their unit eigenvectors. */
public final class Eigenpairs {
  /**
   * Neighbours that differ by less than this share of the largest eigenvalue count as one repeated
   * value.
   */
  private static final double REPEATED = 1e-9;

  /** So do neighbours that differ by less than this share of themselves. */
  private static final double CLOSE = 1e-7;

  /** An eigenvalue below this share of the largest is round-off. */
  private static final double ZERO = 1e-13;

  private static final long PROBE_SEED = 1990;

  private final double[] values;
  private final Matrix vectors;

  /** Sorts eigenvalues and their vectors, which are rows. */
  Eigenpairs(double[] unsorted, Matrix rows) {
    int[] order = Ranking.descending(unsorted);
    values = Arrays.stream(order).mapToDouble(i -> unsorted[i]).toArray();
    vectors = new Matrix(order.length, rows.columns());
    for (int i = 0; i < order.length; i++) {
      vectors.setRow(i, rows.row(order[i]));
    }
  }

  /** A copy of the eigenvalues. */
  public double[] values() {
    return values.clone();
  }

  /** The number of eigenvalues that are positive beyond round-off. */
  public int rank() {
    return (int)
        Arrays.stream(values).filter(value -> value > 0 && value > ZERO * values[0]).count();
  }

  /**
   * The vectors as the solver left them, one a row. Their signs, and rotations of repeated ones,
   * are arbitrary.
   */
  public Matrix vectors() {
    return vectors;
  }

  /**
   * A row λ^exponent·φ for each of the {@link #rank} positive eigenvalues, the same on every back
   * end. Signs, and rotations among repeated eigenvalues, are fixed by rotating towards seeded
   * probe vectors. Rotating comes after scaling, so with exponent ½ the rows remain an exact factor
   * of the matrix even where eigenvalues are merely close.
   */
  public Matrix rows(double exponent, Backend backend) {
    int rank = rank();
    int n = vectors.columns();
    Matrix rows = new Matrix(rank, n);
    List<double[]> probes = new ArrayList<>();
    int first = 0;
    while (first < rank) {
      int size = 1;
      while (first + size < rank && repeats(first + size)) {
        size++;
      }
      while (probes.size() < size) {
        probes.add(RandomStream.of(PROBE_SEED, probes.size()).normals(n));
      }
      if (size == 1) {
        rows.setRow(
            first,
            turnedTowards(probes.get(0), vectors.row(first), Math.pow(values[first], exponent)));
        first++;
        continue;
      }
      Matrix cluster = vectors.rowRange(first, size);
      Matrix overlaps =
          backend.multiply(Matrix.of(size, n, (i, j) -> probes.get(i)[j]), cluster.transposed());
      double[] scales =
          Arrays.stream(values, first, first + size)
              .map(value -> Math.pow(value, exponent))
              .toArray();
      backend.multiplyAdd(
          Cholesky.orthonormalRows(overlaps, backend).scaleColumns(scales),
          cluster,
          rows.rowRange(first, size));
      first += size;
    }
    return rows;
  }

  /** Scales a vector in place, with the sign that points it towards a probe. */
  private static double[] turnedTowards(double[] probe, double[] vector, double scale) {
    double overlap = 0;
    for (int i = 0; i < vector.length; i++) {
      overlap += probe[i] * vector[i];
    }
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= Math.copySign(scale, overlap);
    }
    return vector;
  }

  private boolean repeats(int index) {
    return values[index - 1] - values[index]
        < Math.max(REPEATED * values[0], CLOSE * values[index]);
  }
}
