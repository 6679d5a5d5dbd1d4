package org.matfield.api.model;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Any covariance of two fields at two points, homogeneous or not. It takes the place of the
 * correlation model and the cross-correlations, and its value at one point takes the place of each
 * marginal's {@code std} or {@code cov}.
 */
@ConsumerType
@FunctionalInterface
public interface CovarianceFunction {
  /**
   * The covariance of two properties, in their own units. It must be positive semi-definite,
   * unchanged when both the fields and the points are swapped, and safe to call from several
   * threads.
   *
   * @param firstPoint x, y and z; not to be kept or changed
   * @param secondPoint likewise
   */
  double covariance(
      String firstField, double[] firstPoint, String secondField, double[] secondPoint);
}
