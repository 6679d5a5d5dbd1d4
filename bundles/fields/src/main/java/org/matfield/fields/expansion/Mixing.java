package org.matfield.fields.expansion;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.matfield.fields.covariance.CrossMatrix;
import org.matfield.fields.covariance.JointCovariance;
import org.matfield.fields.covariance.Sites;
import org.matfield.fields.factor.Factor;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.RandomStream;

/**
 * Finds the matrix S of a {@link ModalField}, which gives the fields their correlations at the same
 * site.
 */
final class Mixing {
  private static final int SAMPLED_SITES = 256;

  private Mixing() {}

  static Matrix of(
      Group group, JointCovariance covariance, List<Factor> factors, double tolerance) {
    int n = factors.size();
    int[] sites = evenlyByWeight(covariance.sites());
    Map<Factor, Matrix> columns = new HashMap<>();
    Matrix wanted = Matrix.identity(n);
    Matrix overlaps = Matrix.of(n, n, (f, g) -> 1);
    for (int f = 0; f < n; f++) {
      for (int g = 0; g < f; g++) {
        if (!factors.get(f).equals(factors.get(g))) {
          double overlap =
              overlap(
                  columns.computeIfAbsent(factors.get(f), factor -> factor.columns(sites)),
                  columns.computeIfAbsent(factors.get(g), factor -> factor.columns(sites)));
          overlaps.set(f, g, overlap);
        }
        double reach =
            overlaps.get(f, g)
                * Math.sqrt(covariance.coefficient(f, f) * covariance.coefficient(g, g));
        double corrected = group.share(f, g, covariance, reach, tolerance);
        wanted.set(f, g, corrected);
        wanted.set(g, f, corrected);
      }
    }
    return CrossMatrix.factor(CrossMatrix.nearestValid(wanted));
  }

  /**
   * The mean correlation that two factors have at the same site when driven by the same latent
   * vector.
   */
  private static double overlap(Matrix first, Matrix second) {
    double[] firstSquares = first.columnSquares();
    double[] secondSquares = second.columnSquares();
    double[] scales = new double[first.columns()];
    Arrays.setAll(
        scales,
        j -> 1 / Math.sqrt(Math.max(firstSquares[j] * secondSquares[j], Double.MIN_NORMAL)));
    double sum = 0;
    for (int k = 0; k < first.rows(); k++) {
      for (int j = 0; j < scales.length; j++) {
        sum += first.get(k, j) * second.get(k, j) * scales[j];
      }
    }
    return sum / scales.length;
  }

  /** Sites drawn in proportion to their weights, one from each equal stretch of the total. */
  private static int[] evenlyByWeight(Sites sites) {
    double[] weights = sites.weights();
    double stretch = Arrays.stream(weights).sum() / SAMPLED_SITES;
    int[] chosen = new int[SAMPLED_SITES];
    double passed = weights[0];
    for (int k = 0, site = 0; k < chosen.length; k++) {
      while (passed < (k + RandomStream.jitter(k)) * stretch && site < weights.length - 1) {
        passed += weights[++site];
      }
      chosen[k] = site;
    }
    return chosen;
  }
}
