package org.matfield.fields.correlation;

import org.apache.commons.math3.special.Gamma;
import org.matfield.api.InputException;
import org.matfield.api.model.Parameters;
import org.matfield.api.spi.CorrelationFunction;
import org.matfield.numerics.Exponentials;

/** exp(−r^α): the exponential model for α = 1 and the Gaussian one for α = 2. */
final class PowerExponential extends RadialFunction {
  private final double exponent;

  PowerExponential(double exponent) {
    this.exponent = exponent;
  }

  static CorrelationFunction of(Parameters parameters) {
    double exponent = parameters.number("exponent");
    if (exponent < 0.1 || exponent > 2) {
      throw InputException.atKey(
          "exponent",
          "is " + exponent + ". Give a number from 0.1 to 2; no field has a higher one.");
    }
    return new PowerExponential(exponent);
  }

  @Override
  void fromSquaredDistances(double[] values, int count) {
    if (exponent == 2) {
      for (int i = 0; i < count; i++) {
        values[i] = -values[i];
      }
    } else if (exponent == 1) {
      for (int i = 0; i < count; i++) {
        values[i] = -Math.sqrt(values[i]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        values[i] = -Math.pow(values[i], exponent / 2);
      }
    }
    Exponentials.of(values, count);
  }

  @Override
  public double scaleOfFluctuation() {
    return 2 * Gamma.gamma(1 + 1 / exponent);
  }
}
