package org.matfield.numerics;

/**
 * Points in space, as one array for each axis. The arrays are shared, not copied, and are not to be
 * changed.
 */
public final class Points {
  private final double[][] axes;

  /** Points from arrays of equal length. */
  public Points(double[] x, double[] y, double[] z) {
    axes = new double[][] {x, y, z};
  }

  /** Points from a function of a point's index and an axis. */
  public static Points of(int size, Matrix.Entries coordinate) {
    Points points = new Points(new double[size], new double[size], new double[size]);
    for (int i = 0; i < size; i++) {
      for (int axis = 0; axis < 3; axis++) {
        points.axes[axis][i] = coordinate.at(i, axis);
      }
    }
    return points;
  }

  /** The number of points. */
  public int size() {
    return axes[0].length;
  }

  /** The coordinates along an axis. */
  public double[] axis(int axis) {
    return axes[axis];
  }

  /** One coordinate of a point. */
  public double get(int point, int axis) {
    return axes[axis][point];
  }

  /** The given points, in the given order. */
  public Points select(int[] chosen) {
    double[][] selected = new double[3][chosen.length];
    for (int axis = 0; axis < 3; axis++) {
      for (int i = 0; i < chosen.length; i++) {
        selected[axis][i] = axes[axis][chosen[i]];
      }
    }
    return new Points(selected[0], selected[1], selected[2]);
  }

  /** The least coordinate along an axis. */
  public double min(int axis) {
    double least = Double.POSITIVE_INFINITY;
    for (double value : axes[axis]) {
      least = value < least ? value : least;
    }
    return least;
  }

  /** The greatest coordinate along an axis. */
  public double max(int axis) {
    double most = Double.NEGATIVE_INFINITY;
    for (double value : axes[axis]) {
      most = value > most ? value : most;
    }
    return most;
  }

  /** The squared distance from a point to a position. */
  public double squaredDistance(int point, double x, double y, double z) {
    double dx = axes[0][point] - x;
    double dy = axes[1][point] - y;
    double dz = axes[2][point] - z;
    return dx * dx + dy * dy + dz * dz;
  }

  /** Stores every point's squared distance to a position at the start of an array. */
  public void squaredDistances(double x, double y, double z, double[] into) {
    double[] xs = axes[0];
    double[] ys = axes[1];
    double[] zs = axes[2];
    for (int i = 0; i < xs.length; i++) {
      double dx = xs[i] - x;
      double dy = ys[i] - y;
      double dz = zs[i] - z;
      into[i] = dx * dx + dy * dy + dz * dz;
    }
  }
}
