package org.matfield.fields.expansion;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.matfield.fields.covariance.CrossMatrix;
import org.matfield.fields.covariance.JointCovariance;
import org.matfield.fields.covariance.Sites;
import org.matfield.fields.factor.Factor;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.RandomStream;

/**
 * Finds the matrix S of a {@link KarhunenLoeveField}, which gives the fields their correlations at
 * the same site.
 */
final class CrossMixing {
  private static final int SAMPLED_SITES = 128;

  private CrossMixing() {}

  static Matrix of(
      FieldGroup group, JointCovariance covariance, List<Factor> factors, double tolerance) {
    int n = factors.size();
    int[] sites = evenlyByWeight(covariance.sites());
    Map<Factor, Matrix> own = new HashMap<>();
    Function<Factor, Matrix> ownOf =
        factor -> own.computeIfAbsent(factor, absent -> factor.covariance(factor, sites));
    Matrix wanted = Matrix.identity(n);
    for (int f = 0; f < n; f++) {
      for (int g = 0; g < f; g++) {
        Factor first = factors.get(f);
        Factor second = factors.get(g);
        double overlap =
            first.equals(second)
                ? 1
                : overlap(first.covariance(second, sites), ownOf.apply(first), ownOf.apply(second));
        double reach =
            overlap * Math.sqrt(covariance.coefficient(f, f) * covariance.coefficient(g, g));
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
  private static double overlap(Matrix between, Matrix first, Matrix second) {
    return IntStream.range(0, between.rows())
        .mapToDouble(
            i ->
                between.get(i, i)
                    / Math.sqrt(Math.max(first.get(i, i) * second.get(i, i), Double.MIN_NORMAL)))
        .average()
        .orElseThrow();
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
