package org.matfield.fields.correlation;

import org.matfield.api.spi.CorrelationFunction;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Parallel;

/** A correlation that depends on distance alone, and can be evaluated many values at a time. */
abstract class RadialFunction implements CorrelationFunction {
  private static final Backend SCALAR = Backend.plain(Parallel.SERIAL);

  /** Replaces the first squared distances of an array by their correlations. */
  abstract void fromSquaredDistances(double[] values, int count, Backend backend);

  @Override
  public final double at(double x, double y, double z) {
    double[] value = {x * x + y * y + z * z};
    fromSquaredDistances(value, 1, SCALAR);
    return value[0];
  }
}
