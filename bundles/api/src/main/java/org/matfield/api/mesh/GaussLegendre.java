package org.matfield.api.mesh;

/** A Gauss-Legendre rule on the interval from 0 to 1. */
final class GaussLegendre {
  final double[] points;
  final double[] weights;

  GaussLegendre(int order) {
    points = new double[order];
    weights = new double[order];
    for (int i = 0; i < order; i++) {
      double x = -Math.cos(Math.PI * (i + 0.75) / (order + 0.5));
      double derivative = 1;
      for (int newtonStep = 0; newtonStep < 8; newtonStep++) {
        double previous = 1;
        double value = x;
        for (int n = 2; n <= order; n++) {
          double next = ((2 * n - 1) * x * value - (n - 1) * previous) / n;
          previous = value;
          value = next;
        }
        derivative = order * (x * value - previous) / (x * x - 1);
        x -= value / derivative;
      }
      points[i] = (x + 1) / 2;
      weights[i] = 1 / ((1 - x * x) * derivative * derivative);
    }
  }
}
