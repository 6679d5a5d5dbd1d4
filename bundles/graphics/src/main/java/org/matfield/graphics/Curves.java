package org.matfield.graphics;

import java.util.ArrayList;
import java.util.List;
import org.matfield.api.spi.Distribution;

/** The curves of a model, as x and y of each point. */
public final class Curves {
  private static final int POINTS = 160;
  private static final double REACH = 3.6;

  private Curves() {}

  /** A distribution's density over nearly all its range; no points if it has no scatter. */
  public static List<double[]> density(Distribution distribution) {
    List<double[]> points = new ArrayList<>();
    double step = 2 * REACH / POINTS;
    for (int i = 0; i <= POINTS; i++) {
      double z = i * step - REACH;
      double width = distribution.fromNormal(z + step / 2) - distribution.fromNormal(z - step / 2);
      if (width > 0) {
        points.add(
            new double[] {
              distribution.fromNormal(z),
              step * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / width
            });
      }
    }
    return points;
  }
}
