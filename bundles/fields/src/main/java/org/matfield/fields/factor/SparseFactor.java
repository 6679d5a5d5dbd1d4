package org.matfield.fields.factor;

import java.util.Arrays;
import org.matfield.fields.covariance.Covariance;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.Parallel;

/**
 * A Cholesky factor whose inverse is sparse (Vecchia): in coarse-to-fine order, each value is
 * predicted from its nearest earlier neighbours, and the rest of it is fresh noise. It has full
 * rank, at a cost linear in the sites. The latent vector is indexed by rank.
 */
final class SparseFactor implements Factor {
  /** Draws are solved this many at a time, so that a neighbour's values fill one cache line. */
  static final int LANES = 8;

  private final Neighbourhoods pattern;
  private final Parallel parallel;

  /**
   * The {@link Regression}s: a coefficient for each of the pattern's neighbours, and by rank the
   * fresh noise's deviation.
   */
  final double[] coefficients;

  final double[] deviations;

  SparseFactor(Covariance covariance, Neighbourhoods pattern, Workspace workspace) {
    this.pattern = pattern;
    this.parallel = workspace.parallel();
    coefficients = new double[pattern.neighbours.length];
    deviations = new double[pattern.size()];
    parallel.forEachTile(
        pattern.size(),
        2048,
        (from, count) -> {
          workspace.report("Factoring the covariance", from / (double) pattern.size());
          Regression regression = new Regression(covariance);
          for (int slot = from; slot < from + count; slot++) {
            int rank = pattern.rankOfSlot[slot];
            int start = pattern.starts[rank];
            int known = pattern.starts[rank + 1] - start;
            int[] indices = new int[known + 1];
            for (int k = 0; k < known; k++) {
              indices[k] = pattern.indexOfSlot[pattern.neighbours[start + k]];
            }
            indices[known] = pattern.indexOfSlot[slot];
            double[] row = regression.ofLast(indices);
            System.arraycopy(row, 0, coefficients, start, known);
            deviations[rank] = row[known];
          }
        });
  }

  @Override
  public double[][] expand(double[][] latent) {
    parallel.forEachTile(
        latent.length,
        LANES,
        (from, count) -> {
          double[] lanes = solve(Arrays.copyOfRange(latent, from, from + count), pattern.size());
          for (int index = 0; index < pattern.size(); index++) {
            for (int lane = 0; lane < count; lane++) {
              latent[from + lane][index] = lanes[LANES * pattern.slotOfIndex[index] + lane];
            }
          }
        });
    return latent;
  }

  /**
   * The values at the first ranks for up to {@link #LANES} latent vectors, interleaved by slot.
   * Entries that a vector lacks are zero.
   */
  double[] solve(double[][] latent, int ranks) {
    double[] y = new double[Math.multiplyExact(LANES, pattern.size())];
    for (int rank = 0; rank < ranks; rank++) {
      predict(rank, y);
      for (int lane = 0; lane < latent.length && rank < latent[lane].length; lane++) {
        y[LANES * pattern.slotOfRank[rank] + lane] += deviations[rank] * latent[lane][rank];
      }
    }
    return y;
  }

  private void predict(int rank, double[] y) {
    int[] neighbours = pattern.neighbours;
    int to = LANES * pattern.slotOfRank[rank];
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
    for (int k = pattern.starts[rank], end = pattern.starts[rank + 1]; k < end; k++) {
      int from = LANES * neighbours[k];
      double c = coefficients[k];
      s0 += c * y[from];
      s1 += c * y[from + 1];
      s2 += c * y[from + 2];
      s3 += c * y[from + 3];
      s4 += c * y[from + 4];
      s5 += c * y[from + 5];
      s6 += c * y[from + 6];
      s7 += c * y[from + 7];
    }
    y[to] = s0;
    y[to + 1] = s1;
    y[to + 2] = s2;
    y[to + 3] = s3;
    y[to + 4] = s4;
    y[to + 5] = s5;
    y[to + 6] = s6;
    y[to + 7] = s7;
  }

  @Override
  public int[] support(int[] indices) {
    return pattern.ancestors(indices);
  }

  @Override
  public Matrix columns(int[] indices) {
    int[] ranks = support(indices);
    int[] rowOfSlot = new int[pattern.size()];
    for (int row = 0; row < ranks.length; row++) {
      rowOfSlot[pattern.slotOfRank[ranks[row]]] = row;
    }
    Matrix columns = new Matrix(ranks.length, indices.length);
    parallel.forEachTile(
        indices.length,
        64,
        (from, count) -> {
          // Back substitution: each value hands its influence on the given indices to the
          // neighbours that predict it.
          double[][] influences = new double[ranks.length][];
          for (int j = 0; j < count; j++) {
            influence(influences, rowOfSlot[pattern.slotOfIndex[indices[from + j]]], count)[j] = 1;
          }
          Matrix part = columns.columnRange(from, count);
          for (int row = ranks.length - 1; row >= 0; row--) {
            double[] own = influences[row];
            if (own == null) {
              continue;
            }
            int rank = ranks[row];
            for (int k = pattern.starts[rank]; k < pattern.starts[rank + 1]; k++) {
              addScaled(
                  coefficients[k],
                  own,
                  influence(influences, rowOfSlot[pattern.neighbours[k]], count));
            }
            for (int j = 0; j < count; j++) {
              part.set(row, j, own[j] * deviations[rank]);
            }
          }
        });
    return columns;
  }

  private static double[] influence(double[][] influences, int row, int count) {
    if (influences[row] == null) {
      influences[row] = new double[count];
    }
    return influences[row];
  }

  private static void addScaled(double factor, double[] source, double[] target) {
    for (int j = 0; j < source.length; j++) {
      target[j] += factor * source[j];
    }
  }

  @Override
  public int[] weakest() {
    return new int[0];
  }

  @Override
  public long bytes() {
    return 12L * coefficients.length + 28L * deviations.length;
  }
}
