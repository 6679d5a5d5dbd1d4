package org.matfield.fields.correlation;

import org.matfield.api.spi.CorrelationFunction;

/** exp(−|x| − |y| − |z|). */
final class SeparableExponential implements CorrelationFunction {
  @Override
  public double at(double x, double y, double z) {
    return Math.exp(-Math.min(Math.abs(x) + Math.abs(y) + Math.abs(z), 150));
  }

  @Override
  public double scaleOfFluctuation() {
    return 2;
  }
}
