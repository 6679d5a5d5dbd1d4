package org.matfield.fields.covariance;

import java.util.Arrays;
import java.util.List;
import org.matfield.api.InputException;
import org.matfield.api.model.CovarianceFunction;
import org.matfield.numerics.Points;

/** The correlations of a caller's own covariance function. */
public final class FunctionTarget implements TargetCorrelation {
  private final CovarianceFunction function;
  private final List<String> names;
  private final Sites sites;

  /** Takes a function of the mesh's own coordinates. */
  public FunctionTarget(CovarianceFunction function, List<String> names, Sites sites) {
    this.function = function;
    this.names = names;
    this.sites = sites;
  }

  /** A field's standard deviation at a point. */
  public static double std(CovarianceFunction function, String field, double[] point) {
    double variance = function.covariance(field, point, field, point);
    if (!Double.isFinite(variance) || variance <= 0) {
      throw InputException.atKey(
          "covariance",
          "gives "
              + field
              + " the variance "
              + variance
              + " at "
              + Arrays.toString(point)
              + ". It must be positive everywhere.");
    }
    return Math.sqrt(variance);
  }

  @Override
  public int fields() {
    return names.size();
  }

  @Override
  public PointRow row(int first, int second, Points points) {
    String a = names.get(first);
    String b = names.get(second);
    double[][] others = new double[points.size()][];
    Arrays.setAll(others, i -> inMesh(points.get(i, 0), points.get(i, 1), points.get(i, 2)));
    double[] stds = Arrays.stream(others).mapToDouble(point -> std(function, b, point)).toArray();
    return (x, y, z, into) -> {
      double[] point = inMesh(x, y, z);
      double std = std(function, a, point);
      for (int i = 0; i < others.length; i++) {
        into[i] = function.covariance(a, point, b, others[i]) / (std * stds[i]);
        if (Double.isNaN(into[i]) || Math.abs(into[i]) > 1 + 1e-9) {
          throw refusal(
              a,
              point,
              b,
              others[i],
              "a correlation of " + into[i] + ". It must lie from -1 to 1.");
        }
      }
      int last = others.length - 1;
      if (last >= 0
          && Math.abs(
                  function.covariance(b, others[last], a, point) / (std * stds[last]) - into[last])
              > 1e-9) {
        throw refusal(
            a,
            point,
            b,
            others[last],
            "another value when they are swapped. It must be symmetric.");
      }
    };
  }

  private static InputException refusal(
      String a, double[] x, String b, double[] y, String problem) {
    return InputException.atKey(
        "covariance",
        "gives "
            + a
            + " at "
            + Arrays.toString(x)
            + " and "
            + b
            + " at "
            + Arrays.toString(y)
            + " "
            + problem);
  }

  private double[] inMesh(double x, double y, double z) {
    return new double[] {x + sites.origin(0), y + sites.origin(1), z + sites.origin(2)};
  }

  @Override
  public boolean defines(int first, int second) {
    return true;
  }

  @Override
  public double coefficient(int first, int second) {
    return 1;
  }

  @Override
  public double nugget(int first, int second) {
    return 0;
  }

  @Override
  public boolean sameModel(int first, int second) {
    return first == second;
  }

  @Override
  public boolean isSeparable() {
    return fields() == 1;
  }

  @Override
  public Points positions(int field, Points points) {
    return points;
  }
}
