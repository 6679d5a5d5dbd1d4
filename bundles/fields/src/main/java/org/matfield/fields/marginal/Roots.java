package org.matfield.fields.marginal;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Inverts monotonic functions. */
final class Roots {
  private Roots() {}

  /**
   * Where an increasing function takes a value, or the end of the interval that comes nearest to
   * doing so.
   */
  static double where(DoubleUnaryOperator increasing, double value, double low, double high) {
    if (increasing.applyAsDouble(low) >= value) {
      return low;
    }
    if (increasing.applyAsDouble(high) <= value) {
      return high;
    }
    return new BrentSolver(1e-15, 1e-15, 0)
        .solve(10_000, x -> increasing.applyAsDouble(x) - value, low, high);
  }

  /**
   * A logarithm that stays finite, so that a search can cross a region where a probability
   * underflows.
   */
  static double log(double probability) {
    return Math.log(Math.max(probability, Double.MIN_NORMAL));
  }
}
