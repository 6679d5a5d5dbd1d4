package org.matfield.study.reliability;

import java.util.function.IntFunction;

/** Gives the response at points of the standard normal space. */
@FunctionalInterface
public interface PointSolver {
  /**
   * Solves a round of points, perhaps at the same time.
   *
   * @param first the number of the first; the others follow
   * @param points gives each by its index, as often as it is asked
   * @return the responses: infinite for a collapse, and NaN for a solve that failed twice
   */
  double[] solve(int first, int count, IntFunction<double[]> points);

  /** Whether an earlier run has solved a point of this number. */
  default boolean hasSolved(int number) {
    return false;
  }
}
