package org.matfield.fields.correlation;

/** 1 − 1.5r + 0.5r³ below r = 1, and 0 beyond. */
final class Spherical extends RadialFunction {
  @Override
  void fromSquaredDistances(double[] values, int count) {
    for (int i = 0; i < count; i++) {
      double square = Math.min(values[i], 1);
      values[i] = 1 - Math.sqrt(square) * (1.5 - 0.5 * square);
    }
  }

  @Override
  public double scaleOfFluctuation() {
    return 0.75;
  }
}
