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

  /** By slot: the {@link Regression} on its neighbours. */
  private final double[][] regressions;

  SparseFactor(Covariance covariance, Neighbourhoods pattern, Workspace workspace) {
    this.pattern = pattern;
    this.parallel = workspace.parallel();
    regressions = new double[pattern.size()][];
    parallel.forEachTile(
        pattern.size(),
        2048,
        (from, count) -> {
          workspace.report("Factoring the covariance", from / (double) pattern.size());
          Regression regression = new Regression(covariance);
          for (int slot = from; slot < from + count; slot++) {
            int[] neighbours = pattern.neighbours[slot];
            int[] indices = new int[neighbours.length + 1];
            for (int k = 0; k < neighbours.length; k++) {
              indices[k] = pattern.indexOfSlot[neighbours[k]];
            }
            indices[neighbours.length] = pattern.indexOfSlot[slot];
            regressions[slot] = regression.ofLast(indices);
          }
        });
  }

  /** The coefficients of a slot's neighbours, then the deviation of its fresh noise. */
  double[] regression(int slot) {
    return regressions[slot];
  }

  @Override
  public double[][] expand(double[][] latent) {
    parallel.forEachTile(
        latent.length,
        LANES,
        (from, count) -> {
          double[] lanes = solve(Arrays.copyOfRange(latent, from, from + count));
          for (int index = 0; index < pattern.size(); index++) {
            for (int lane = 0; lane < count; lane++) {
              latent[from + lane][index] = lanes[LANES * pattern.slotOfIndex[index] + lane];
            }
          }
        });
    return latent;
  }

  /**
   * The values for up to {@link #LANES} latent vectors, interleaved by slot. Entries that a vector
   * lacks are zero.
   */
  double[] solve(double[][] latent) {
    double[] y = new double[Math.multiplyExact(LANES, pattern.size())];
    for (int rank = 0; rank < pattern.size(); rank++) {
      int slot = pattern.slotOfRank[rank];
      double[] regression = regressions[slot];
      predict(pattern.neighbours[slot], regression, y, LANES * slot);
      for (int lane = 0; lane < latent.length && rank < latent[lane].length; lane++) {
        y[LANES * slot + lane] += regression[regression.length - 1] * latent[lane][rank];
      }
    }
    return y;
  }

  private static void predict(int[] neighbours, double[] coefficients, double[] y, int to) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
    for (int k = 0; k < neighbours.length; k++) {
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
            int slot = pattern.slotOfRank[ranks[row]];
            int[] neighbours = pattern.neighbours[slot];
            for (int k = 0; k < neighbours.length; k++) {
              addScaled(
                  regressions[slot][k],
                  own,
                  influence(influences, rowOfSlot[neighbours[k]], count));
            }
            for (int j = 0; j < count; j++) {
              part.set(row, j, own[j] * regressions[slot][neighbours.length]);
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
    return Arrays.stream(regressions).mapToLong(regression -> 56 + 12L * regression.length).sum();
  }
}
