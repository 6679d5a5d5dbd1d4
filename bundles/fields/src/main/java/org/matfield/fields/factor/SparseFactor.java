package org.matfield.fields.factor;

import java.util.Arrays;
import org.matfield.fields.covariance.Covariance;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.Parallel;
import org.matfield.numerics.SmallCholesky;

/**
 * A Cholesky factor whose inverse is sparse, after Vecchia, "Estimation and Model Identification
 * for Continuous Spatial Processes" (1988): in coarse-to-fine order, each value is predicted from
 * its nearest earlier neighbours, and the rest of it is fresh noise. It has full rank, at a cost
 * linear in the sites. The latent vector is indexed by rank.
 */
final class SparseFactor implements Factor {
  /** Draws are solved this many at a time, so that a neighbour's values fill one cache line. */
  static final int LANES = 8;

  private final Neighbourhoods pattern;
  private final Parallel parallel;

  /**
   * The regressions: a coefficient for each of the pattern's neighbours, and by rank the fresh
   * noise's standard deviation.
   */
  final double[] coefficients;

  final double[] conditionalStds;

  SparseFactor(Covariance covariance, Neighbourhoods pattern, Workspace workspace) {
    this.pattern = pattern;
    this.parallel = workspace.parallel();
    coefficients = new double[pattern.neighbours.length];
    conditionalStds = new double[pattern.size()];
    parallel.forEachTile(
        pattern.size(),
        2048,
        (from, count) -> {
          workspace.report("Factoring the covariance", from / (double) pattern.size());
          SmallCholesky regression = new SmallCholesky();
          for (int slot = from; slot < from + count; slot++) {
            int rank = pattern.rankOfSlot[slot];
            int start = pattern.starts[rank];
            int known = pattern.starts[rank + 1] - start;
            int[] indices = new int[known + 1];
            for (int k = 0; k < known; k++) {
              indices[k] = pattern.indexOfSlot[pattern.neighbours[start + k]];
            }
            indices[known] = pattern.indexOfSlot[slot];
            regression.load(indices.length, 0, lower -> covariance.among(indices, lower));
            double[] row = regression.regressLast();
            System.arraycopy(row, 0, coefficients, start, known);
            conditionalStds[rank] = row[known];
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
      predict(rank, pattern.neighbours, pattern.starts[rank], y, LANES * pattern.slotOfRank[rank]);
      for (int lane = 0; lane < latent.length && rank < latent[lane].length; lane++) {
        y[LANES * pattern.slotOfRank[rank] + lane] += conditionalStds[rank] * latent[lane][rank];
      }
    }
    return y;
  }

  /**
   * Adds a rank's prediction to its lanes, from neighbours whose places in {@code y} are listed
   * from {@code first} on.
   */
  private void predict(int rank, int[] places, int first, double[] y, int to) {
    int shift = first - pattern.starts[rank];
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
    for (int k = pattern.starts[rank], end = pattern.starts[rank + 1]; k < end; k++) {
      int from = LANES * places[shift + k];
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
    y[to] += s0;
    y[to + 1] += s1;
    y[to + 2] += s2;
    y[to + 3] += s3;
    y[to + 4] += s4;
    y[to + 5] += s5;
    y[to + 6] += s6;
    y[to + 7] += s7;
  }

  /**
   * The transpose of {@link #predict}: a rank hands its lanes back to the neighbours that predict
   * it.
   */
  private void handBack(int rank, int[] places, int first, double[] y, int from) {
    double size = 0;
    for (int lane = 0; lane < LANES; lane++) {
      size += Math.abs(y[from + lane]);
    }
    int shift = first - pattern.starts[rank];
    for (int k = pattern.starts[rank]; size > 0 && k < pattern.starts[rank + 1]; k++) {
      int to = LANES * places[shift + k];
      for (int lane = 0; lane < LANES; lane++) {
        y[to + lane] += coefficients[k] * y[from + lane];
      }
    }
  }

  @Override
  public double[][] adjoint(int[] indices, Matrix weights) {
    Neighbourhoods.Ancestry ancestry = pattern.ancestry(indices);
    double[][] vectors = new double[weights.rows()][pattern.size()];
    parallel.forEachTile(
        vectors.length,
        LANES,
        (from, count) -> {
          double[] y = backSubstitute(ancestry, weights.rowRange(from, count));
          for (int i = 0; i < count * ancestry.ranks.length; i++) {
            vectors[from + i % count][ancestry.ranks[i / count]] =
                y[LANES * (i / count) + i % count];
          }
        });
    return vectors;
  }

  /** {@link #adjoint} for up to {@link #LANES} rows, interleaved by place in an ancestry. */
  private double[] backSubstitute(Neighbourhoods.Ancestry ancestry, Matrix weights) {
    double[] y = new double[LANES * ancestry.ranks.length];
    for (int i = 0; i < ancestry.given.length; i++) {
      for (int lane = 0; lane < weights.rows(); lane++) {
        y[LANES * ancestry.given[i] + lane] += weights.get(lane, i);
      }
    }
    for (int place = ancestry.ranks.length - 1; place >= 0; place--) {
      handBack(
          ancestry.ranks[place], ancestry.neighbours, ancestry.starts[place], y, LANES * place);
      scale(y, place, conditionalStds[ancestry.ranks[place]]);
    }
    return y;
  }

  private static void scale(double[] y, int place, double factor) {
    for (int lane = 0; lane < LANES; lane++) {
      y[LANES * place + lane] *= factor;
    }
  }

  @Override
  public Matrix covariance(Factor other, int[] indices) {
    Neighbourhoods.Ancestry ancestry = pattern.ancestry(indices);
    Matrix units = Matrix.identity(indices.length);
    Matrix covariance = new Matrix(indices.length, indices.length);
    parallel.forEachTile(
        indices.length,
        LANES,
        (from, count) -> {
          double[] y = ((SparseFactor) other).backSubstitute(ancestry, units.rowRange(from, count));
          for (int place = 0; place < ancestry.ranks.length; place++) {
            scale(y, place, conditionalStds[ancestry.ranks[place]]);
            predict(
                ancestry.ranks[place],
                ancestry.neighbours,
                ancestry.starts[place],
                y,
                LANES * place);
          }
          covariance
              .columnRange(from, count)
              .setAll(
                  Matrix.of(
                      indices.length, count, (i, lane) -> y[LANES * ancestry.given[i] + lane]));
        });
    return covariance;
  }

  @Override
  public int[] weakest() {
    return new int[0];
  }

  @Override
  public long bytes() {
    return 12L * coefficients.length + 28L * conditionalStds.length;
  }
}
