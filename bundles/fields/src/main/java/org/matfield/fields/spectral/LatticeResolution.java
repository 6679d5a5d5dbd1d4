package org.matfield.fields.spectral;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.matfield.fields.correlation.Kernel;
import org.matfield.fields.covariance.StationaryTarget;
import org.matfield.numerics.Points;

/**
 * Finds how fine a lattice must be, by trying cubic interpolation of each field's correlation along
 * one line.
 */
final class LatticeResolution {
  private final StationaryTarget target;
  private final double allowed;

  /**
   * By field: the least distance between two sites, in lengths. Nothing closer needs to be right.
   */
  private final double[] closest;

  LatticeResolution(StationaryTarget target, Points probes, double allowed) {
    this.target = target;
    this.allowed = allowed;
    closest =
        IntStream.range(0, target.fields())
            .mapToDouble(field -> closest(target.kernel(field).scaled(probes)))
            .toArray();
  }

  private static double closest(Points points) {
    double least = 1;
    for (int i = 0; i < points.size(); i++) {
      for (int j = 0; j < i; j++) {
        double square =
            points.squaredDistance(j, points.get(i, 0), points.get(i, 1), points.get(i, 2));
        least = Math.min(least, square);
      }
    }
    return Math.sqrt(least);
  }

  /**
   * The longest step along a unit vector that serves every field; infinite if none varies along it.
   */
  double stepAlong(double[] unit) {
    double least = Double.POSITIVE_INFINITY;
    for (int field = 0; field < closest.length; field++) {
      Kernel kernel = target.kernel(field);
      double length = kernel.lengthAlong(unit);
      if (Double.isFinite(length)) {
        DoubleUnaryOperator correlation =
            lag ->
                kernel.at(lag * length * unit[0], lag * length * unit[1], lag * length * unit[2]);
        double step = 1;
        while (step > 1e-4
            && error(correlation, step, kernel.isSmooth() ? 0 : closest[field], kernel.isSmooth())
                > allowed) {
          step *= 0.85;
        }
        least = Math.min(least, step * length);
      }
    }
    return least;
  }

  private static double error(
      DoubleUnaryOperator correlation, double step, double leastLag, boolean rescaled) {
    double[] byLag =
        IntStream.range(0, 16).mapToDouble(lag -> correlation.applyAsDouble(lag * step)).toArray();
    double worst = 0;
    for (int start = 0; start < 4 && leastLag < 6 * step; start++) {
      for (int quarter = 0; quarter < 16; quarter++) {
        double u = start / 4.0;
        double v = u + leastLag / step + quarter / 4.0;
        double scale = rescaled ? Math.sqrt(covariance(byLag, u, u) * covariance(byLag, v, v)) : 1;
        worst =
            Math.max(
                worst,
                Math.abs(
                    covariance(byLag, u, v) / scale - correlation.applyAsDouble((v - u) * step)));
      }
    }
    return worst;
  }

  private static double covariance(double[] byLag, double u, double v) {
    double[] taps = Interpolation.taps(u, v);
    return IntStream.range(0, taps.length)
        .mapToDouble(i -> taps[i] * byLag[Math.abs(Interpolation.firstLag(u, v) + i)])
        .sum();
  }
}
