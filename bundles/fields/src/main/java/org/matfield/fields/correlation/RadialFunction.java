package org.matfield.fields.correlation;

import org.matfield.api.spi.CorrelationFunction;

/** A correlation that depends on distance alone, and can be evaluated many values at a time. */
abstract class RadialFunction implements CorrelationFunction {
  /** Replaces the first squared distances of an array by their correlations. */
  abstract void fromSquaredDistances(double[] values, int count);

  @Override
  public final double at(double x, double y, double z) {
    double[] value = {x * x + y * y + z * z};
    fromSquaredDistances(value, 1);
    return value[0];
  }
}
