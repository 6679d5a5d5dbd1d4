package org.matfield.numerics;

import java.util.function.DoubleUnaryOperator;

/** A smooth function, tabulated once and then read off by cubic interpolation. */
public final class CubicTable {
  private final double from;
  private final double perStep;
  private final int intervals;

  /** The cubic of each interval, lowest power first. */
  private final double[] cubics;

  /** Tabulates a function on at least three equal intervals. */
  public CubicTable(DoubleUnaryOperator function, double from, double to, int intervals) {
    this.from = from;
    this.perStep = intervals / (to - from);
    this.intervals = intervals;
    double[] y = new double[intervals + 1];
    for (int i = 0; i <= intervals; i++) {
      y[i] = function.applyAsDouble(i == intervals ? to : from + i / perStep);
    }
    cubics = new double[4 * intervals];
    for (int i = 0; i < intervals; i++) {
      // Newton's form on the four nearest nodes, expanded about node i.
      int first = Math.min(Math.max(i - 1, 0), intervals - 3);
      int s = i - first;
      double second = (y[first + 2] - 2 * y[first + 1] + y[first]) / 2;
      double third = (y[first + 3] - 3 * y[first + 2] + 3 * y[first + 1] - y[first]) / 6;
      double square = second + third * (3 * s - 3);
      cubics[4 * i] = y[i];
      cubics[4 * i + 1] = y[i + 1] - y[i] - square - third;
      cubics[4 * i + 2] = square;
      cubics[4 * i + 3] = third;
    }
  }

  /** The interpolated value; beyond the ends, the value at the nearer one. */
  public double at(double x) {
    double position = (x - from) * perStep;
    position = position < 0 ? 0 : position > intervals ? intervals : position;
    int i = Math.min((int) position, intervals - 1);
    double t = position - i;
    return cubics[4 * i]
        + t * (cubics[4 * i + 1] + t * (cubics[4 * i + 2] + t * cubics[4 * i + 3]));
  }

  /** Where a table that never falls takes a value; the nearer end if it never does. */
  public double inverse(double y) {
    int low = 0;
    for (int high = intervals; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (cubics[4 * middle] <= y) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double t = 0.5;
    for (int newtonStep = 0; newtonStep < 6; newtonStep++) {
      double derivative =
          cubics[4 * low + 1] + t * (2 * cubics[4 * low + 2] + 3 * t * cubics[4 * low + 3]);
      t =
          derivative > 0
              ? Math.min(Math.max(t - (at(from + (low + t) / perStep) - y) / derivative, 0), 1)
              : t;
    }
    return from + (low + t) / perStep;
  }
}
