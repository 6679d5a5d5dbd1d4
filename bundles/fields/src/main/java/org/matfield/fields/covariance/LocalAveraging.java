package org.matfield.fields.covariance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.matfield.numerics.Ranking;

/**
 * The Gauss rule for local averaging over elements. A rough correlation has a kink at no
 * separation, so the rule is worst for an element's own variance; it is refined until that settles
 * on the largest elements.
 *
 * @param order points along each axis of an element
 * @param error the estimated relative error of a variance
 */
public record LocalAveraging(int order, double error) {
  /** The highest order for each dimension; the cost grows with the square of the points. */
  private static final int[] HIGHEST = {2, 32, 12, 5};

  /** The coarsest rule whose error is within a tolerance, or the finest affordable. */
  public static LocalAveraging within(double tolerance, JointCovariance covariance) {
    Sites sites = covariance.sites();
    int stride = 1 + sites.elementCount() / 2000;
    int[] examined =
        IntStream.iterate(0, site -> site < sites.elementCount(), site -> site + stride).toArray();
    JointCovariance coarse = covariance.withOrder(2);
    int order = 1;
    double worst = 0;
    for (int field = 0; field < covariance.fields(); field++) {
      int f = field;
      int site =
          examined[
              Ranking.descending(
                  Arrays.stream(examined).mapToDouble(s -> -coarse.variance(f, s)).toArray())[0]];
      int highest = HIGHEST[sites.mesh().shape(sites.element(site)).dimension()];
      // The error falls at least as 1/order², which gives the limit by Richardson's extrapolation.
      double fine = covariance.withOrder(2 * highest).variance(field, site);
      double limit = fine + (fine - covariance.withOrder(highest).variance(field, site)) / 3;
      double error = Math.abs(covariance.withOrder(order).variance(field, site) / limit - 1);
      // The centroid alone must do far better, since it gives no reduction of variance at all.
      while (error > (order == 1 ? tolerance / 5 : tolerance) && order < highest) {
        error = Math.abs(covariance.withOrder(++order).variance(field, site) / limit - 1);
      }
      worst = Math.max(worst, error);
    }
    return new LocalAveraging(order, worst);
  }
}
