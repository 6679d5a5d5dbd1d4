package org.matfield.formats.geometry;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A Cartesian coordinate system, given by its origin and unit axes in global coordinates. */
public final class Frame {
  /** The global system. */
  public static final Frame GLOBAL =
      new Frame(new double[3], new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});

  private final double[] origin;
  private final double[][] axes;

  private Frame(double[] origin, double[][] axes) {
    this.origin = origin;
    this.axes = axes;
  }

  /**
   * The right-handed system through three points, unless they lie on one line.
   *
   * @param axis the axis on which the second point lies, counted from 0
   * @param inPlane a point in the plane of that axis and the next one, on the next one's positive
   *     side
   */
  public static Optional<Frame> through(
      double[] origin, int axis, double[] onAxis, double[] inPlane) {
    double[][] axes = new double[3][];
    axes[axis] = unit(sum(onAxis, -1, origin));
    double[] normal = cross(axes[axis], unit(sum(inPlane, -1, origin)));
    axes[(axis + 2) % 3] = unit(normal);
    axes[(axis + 1) % 3] = cross(axes[(axis + 2) % 3], axes[axis]);
    return length(normal) > 1e-12 ? Optional.of(new Frame(origin, axes)) : Optional.empty();
  }

  /** This system, moved. */
  public Frame shifted(double[] by) {
    return new Frame(sum(origin, 1, by), axes);
  }

  /** This system, rotated right-handedly about the line from a to b, unless those are one point. */
  public Optional<Frame> rotated(double[] a, double[] b, double degrees) {
    double[] k = unit(sum(b, -1, a));
    double angle = Math.toRadians(degrees);
    UnaryOperator<double[]> rotation =
        v -> sum(sum(v, Math.sin(angle), cross(k, v)), 1 - Math.cos(angle), cross(k, cross(k, v)));
    return length(k) > 0.5
        ? Optional.of(
            new Frame(
                sum(a, 1, rotation.apply(sum(origin, -1, a))),
                Arrays.stream(axes).map(rotation).toArray(double[][]::new)))
        : Optional.empty();
  }

  /**
   * This system turned right-handedly about one of its axes, counted from 0, which becomes the
   * third.
   */
  public Frame turned(int about, double degrees) {
    double[] first = axes[(about + 1) % 3];
    double[] second = axes[(about + 2) % 3];
    double angle = Math.toRadians(degrees);
    double[] turned = sum(sum(new double[3], Math.cos(angle), first), Math.sin(angle), second);
    return new Frame(origin, new double[][] {turned, cross(axes[about], turned), axes[about]});
  }

  /** One of its unit axes, counted from 0. */
  public double[] axis(int axis) {
    return axes[axis].clone();
  }

  /** The components of a global vector along its axes. */
  public double[] components(double[] vector) {
    return Arrays.stream(axes)
        .mapToDouble(axis -> axis[0] * vector[0] + axis[1] * vector[1] + axis[2] * vector[2])
        .toArray();
  }

  /** A global point in this system. */
  public double[] toLocal(double[] point) {
    return components(sum(point, -1, origin));
  }

  /** The unit vector across the lines from a to b and from c to d, by the right-hand rule. */
  public static double[] normalOf(double[] a, double[] b, double[] c, double[] d) {
    return unit(cross(sum(b, -1, a), sum(d, -1, c)));
  }

  /** A point of this system in global coordinates. */
  public double[] toGlobal(double[] point) {
    return equals(GLOBAL)
        ? point
        : sum(sum(sum(origin, point[0], axes[0]), point[1], axes[1]), point[2], axes[2]);
  }

  /** The Cartesian coordinates of a radius, an angle in degrees and a height. */
  public static double[] ofCylindrical(double[] p) {
    double angle = Math.toRadians(p[1]);
    return new double[] {p[0] * Math.cos(angle), p[0] * Math.sin(angle), p[2]};
  }

  /**
   * The Cartesian coordinates of a radius, an angle from the z axis and an angle about it, in
   * degrees.
   */
  public static double[] ofSpherical(double[] p) {
    double polar = Math.toRadians(p[1]);
    return ofCylindrical(new double[] {p[0] * Math.sin(polar), p[2], p[0] * Math.cos(polar)});
  }

  private static double[] sum(double[] a, double factor, double[] b) {
    return new double[] {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
  }

  private static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  private static double length(double[] v) {
    return Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
  }

  private static double[] unit(double[] v) {
    return sum(new double[3], 1 / length(v), v);
  }
}
