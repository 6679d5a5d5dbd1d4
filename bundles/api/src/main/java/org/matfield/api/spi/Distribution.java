package org.matfield.api.spi;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A marginal distribution with finite variance, given by its map from a standard normal variable.
 */
@ConsumerType
public interface Distribution {
  /**
   * F⁻¹(Φ(z)), which never decreases. Work from the nearer tail: Φ(z) itself has few useful digits
   * left above z = 5. At an infinite z it is the end of the support.
   */
  double fromNormal(double z);

  /** The mean. */
  double mean();

  /** The standard deviation. */
  double std();
}
