package org.matfield.api.spi;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A positive-definite correlation of a separation that has been rotated and divided by the
 * correlation lengths.
 */
@ConsumerType
public interface CorrelationFunction {
  /** The correlation at a separation: 1 at none, and the same at the opposite one. */
  double at(double x, double y, double z);

  /** The integral of the correlation along a whole axis. */
  double scaleOfFluctuation();
}
