package org.matfield.fields.covariance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.matfield.fields.correlation.Kernel;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.Points;

/** corr(first(x), second(y)) = coefficient·ρ(y − x − shift). */
public final class StationaryTarget implements TargetCorrelation {
  private final List<Kernel> kernels;
  private final Matrix coefficients;
  private final double[][][] shifts;
  private final double[] periods;

  /**
   * Ties fields together.
   *
   * @param shifts a vector for each ordered pair of fields
   * @param periods for each axis, the distance after which the fields repeat, or 0
   */
  public StationaryTarget(
      List<Kernel> kernels, Matrix coefficients, double[][][] shifts, double[] periods) {
    this.periods = periods;
    this.kernels = kernels;
    this.coefficients = coefficients;
    this.shifts = shifts;
  }

  /** A field's correlation with itself. */
  public Kernel kernel(int field) {
    return kernels.get(field);
  }

  /** One component of how far the second field lags behind the first. */
  public double shift(int first, int second, int axis) {
    return shifts[first][second][axis];
  }

  /** The distance after which the fields repeat along an axis, or 0. */
  public double period(int axis) {
    return periods[axis];
  }

  /** Whether any field lags behind another along a unit vector. */
  public boolean isShiftedAlong(double[] unit) {
    return longestShift(unit) > 0;
  }

  /**
   * How far two points can lie apart along a unit vector and still have more than a given
   * correlation in any fields.
   */
  public double range(double[] unit, double correlation) {
    return longestShift(unit)
        + kernels.stream()
            .mapToDouble(kernel -> kernel.range(unit, correlation))
            .max()
            .orElseThrow();
  }

  private double longestShift(double[] unit) {
    return Arrays.stream(shifts)
        .flatMap(Arrays::stream)
        .mapToDouble(
            shift -> Math.abs(shift[0] * unit[0] + shift[1] * unit[1] + shift[2] * unit[2]))
        .max()
        .orElseThrow();
  }

  @Override
  public int fields() {
    return kernels.size();
  }

  @Override
  public PointRow row(int first, int second, Points points) {
    Kernel kernel = kernels.get(first);
    Points scaled = kernel.scaled(points);
    double factor = coefficient(first, second) * (1 - kernel.nugget());
    double[] shift = shifts[first][second];
    if (isPeriodic()) {
      return (x, y, z, into) -> {
        for (int i = 0; i < points.size(); i++) {
          into[i] =
              factor
                  * kernel.at(
                      shorterWay(points.get(i, 0) - x - shift[0], 0),
                      shorterWay(points.get(i, 1) - y - shift[1], 1),
                      shorterWay(points.get(i, 2) - z - shift[2], 2));
        }
      };
    }
    return (x, y, z, into) -> {
      kernel.correlations(x + shift[0], y + shift[1], z + shift[2], scaled, into);
      for (int i = 0; factor != 1 && i < scaled.size(); i++) {
        into[i] *= factor;
      }
    };
  }

  boolean isPeriodic() {
    return periods[0] > 0 || periods[1] > 0 || periods[2] > 0;
  }

  private double shorterWay(double lag, int axis) {
    return periods[axis] == 0 ? lag : lag - periods[axis] * Math.rint(lag / periods[axis]);
  }

  @Override
  public boolean defines(int first, int second) {
    return sameModel(first, second) || coefficient(first, second) == 0;
  }

  @Override
  public double coefficient(int first, int second) {
    return coefficients.get(first, second);
  }

  @Override
  public double nugget(int first, int second) {
    return sameModel(first, second) && !isShifted(first, second)
        ? coefficient(first, second) * kernels.get(first).nugget()
        : 0;
  }

  @Override
  public boolean sameModel(int first, int second) {
    return kernels.get(first).equals(kernels.get(second));
  }

  @Override
  public boolean isSeparable() {
    return IntStream.range(0, fields() * fields())
        .noneMatch(pair -> isShifted(pair / fields(), pair % fields()));
  }

  private boolean isShifted(int first, int second) {
    return Arrays.stream(shifts[first][second]).anyMatch(component -> component != 0);
  }

  @Override
  public Points positions(int field, Points points) {
    double[] lag = lag(field);
    boolean lags = Arrays.stream(lag).anyMatch(component -> component != 0);
    return kernels
        .get(field)
        .scaled(
            lags ? Points.of(points.size(), (i, axis) -> points.get(i, axis) - lag[axis]) : points);
  }

  /** How far a field lags behind the first, by way of the earliest field that it is tied to. */
  private double[] lag(int field) {
    for (int earlier = 0; earlier < field; earlier++) {
      if (coefficient(earlier, field) != 0) {
        double[] lag = lag(earlier);
        for (int axis = 0; axis < 3; axis++) {
          lag[axis] += shifts[earlier][field][axis];
        }
        return lag;
      }
    }
    return new double[3];
  }
}
