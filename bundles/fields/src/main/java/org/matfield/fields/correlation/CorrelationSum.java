package org.matfield.fields.correlation;

import java.util.Arrays;
import java.util.List;
import org.matfield.api.spi.CorrelationFunction;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.Points;

/** A weighted mean of correlations, each with lengths and axes of its own. */
final class CorrelationSum implements CorrelationFunction {
  /**
   * One of them.
   *
   * @param scaling takes the sum's argument to its own
   */
  record Term(double share, CorrelationFunction function, Matrix scaling) {
    double scaled(int axis, double x, double y, double z) {
      return scaling.get(axis, 0) * x + scaling.get(axis, 1) * y + scaling.get(axis, 2) * z;
    }

    double at(double x, double y, double z) {
      return function.at(scaled(0, x, y, z), scaled(1, x, y, z), scaled(2, x, y, z));
    }
  }

  private final List<Term> terms;
  private final double total;
  private final double shortestScale;

  CorrelationSum(List<Term> terms, double shortestScale) {
    this.terms = terms;
    this.shortestScale = shortestScale;
    total = terms.stream().mapToDouble(Term::share).sum();
  }

  @Override
  public double at(double x, double y, double z) {
    double sum = 0;
    for (Term term : terms) {
      sum += term.share() * term.at(x, y, z);
    }
    return sum / total;
  }

  /** Stores the correlation between a position and each of some points. */
  void from(double u, double v, double w, Points points, double[] into) {
    double[] values = new double[points.size()];
    Arrays.fill(into, 0, values.length, 0);
    for (Term term : terms) {
      boolean radial = term.function() instanceof RadialFunction;
      for (int i = 0; i < values.length; i++) {
        double x = points.get(i, 0) - u;
        double y = points.get(i, 1) - v;
        double z = points.get(i, 2) - w;
        values[i] =
            radial
                ? Math.pow(term.scaled(0, x, y, z), 2)
                    + Math.pow(term.scaled(1, x, y, z), 2)
                    + Math.pow(term.scaled(2, x, y, z), 2)
                : term.at(x, y, z);
      }
      if (radial) {
        ((RadialFunction) term.function()).fromSquaredDistances(values, values.length);
      }
      for (int i = 0; i < values.length; i++) {
        into[i] += term.share() / total * values[i];
      }
    }
  }

  /** That of the shortest term, which is what a mesh must resolve. */
  @Override
  public double scaleOfFluctuation() {
    return shortestScale;
  }
}
