package org.matfield.study.reliability;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.matfield.api.InputException;
import org.matfield.api.Progress;
import org.matfield.api.field.PreparedField;
import org.matfield.api.field.Sample;
import org.matfield.api.job.Reliability;
import org.matfield.api.study.Estimate;
import org.matfield.numerics.Vectors;
import org.matfield.study.statistics.Scale;

/**
 * The response's excess over its limit, which is positive for a failure. It counts the solves, and
 * keeps the estimate as it stands.
 */
final class LimitState {
  /** The search can go no further. */
  static final class Stopped extends Exception {
    private static final long serialVersionUID = 1L;

    /** Takes a warning for the user. */
    Stopped(String warning) {
      super(warning);
    }
  }

  final Reliability question;
  final int dimension;
  final NavigableMap<Integer, Estimate> history = new TreeMap<>();
  private final PointSolver solver;
  private final Progress progress;
  private Scale scale = Scale.LINEAR;
  private int solves;
  private Outcome outcome = Outcome.atMost(1);
  private double[] likeliest = new double[0];
  private int likeliestNumber;

  LimitState(
      Reliability question, int dimension, int pilot, PointSolver solver, Progress progress) {
    this.question = question;
    this.dimension = dimension;
    this.solver = solver;
    this.progress = progress;
    solves = pilot;
  }

  /** Measures the excess on a scale from now on. */
  void use(Scale other) {
    scale = other;
  }

  double excessOf(double response, Scale on) {
    return Double.isInfinite(response)
        ? Double.POSITIVE_INFINITY
        : (question.isAbove() ? 1 : -1) * (on.apply(response) - on.apply(question.limit()));
  }

  double excessOf(double response) {
    return excessOf(response, scale);
  }

  /** Solves a round of points, unless the budget lacks room for them all. */
  double[] excess(int count, IntFunction<double[]> points) throws Stopped {
    if (count > question.solves() - solves) {
      throw new Stopped(
          "The next "
              + count
              + " solves would pass reliability.solves = "
              + question.solves()
              + ". Raise that, and the search goes on where it is.");
    }
    progress.report(
        outcome.words(),
        Math.max(
            solves / (double) question.solves(),
            outcome.cov() > 0 ? Math.min(0.99, Math.pow(question.cov() / outcome.cov(), 2)) : 0));
    int first = solves + 1;
    double[] responses;
    try {
      responses = solver.solve(first, count, points);
    } catch (InputException e) {
      if (!e.key().startsWith("field.")) {
        throw e;
      }
      throw new Stopped("The search has reached values that cannot be written: " + e.getMessage());
    }
    solves += count;
    double[] excess = Arrays.stream(responses).map(this::excessOf).toArray();
    for (int i = 0; i < count; i++) {
      if (excess[i] > 0) {
        noteFailure(first + i, points.apply(i));
      }
    }
    for (int i = 0; i < count; i++) {
      if (Double.isNaN(excess[i])) {
        throw unsolved(first + i);
      }
    }
    return excess;
  }

  static Stopped unsolved(int number) {
    return new Stopped(
        "Solve "
            + number
            + " failed twice, and leaving it out would bias the search. Mend the cause and run"
            + " again; if the structure collapsed, say so with solver.collapse_on.");
  }

  void noteFailure(int number, double[] point) {
    if (likeliestNumber == 0 || Vectors.norm(point) < Vectors.norm(likeliest)) {
      likeliest = point;
      likeliestNumber = number;
    }
  }

  /** The failure nearest to the origin. */
  Optional<Sample> designPoint(PreparedField field) {
    return likeliestNumber == 0
        ? Optional.empty()
        : Optional.of(field.realise(likeliestNumber, likeliest));
  }

  int solves() {
    return solves;
  }

  Outcome outcome() {
    return outcome;
  }

  /** Takes a new estimate in the place of any earlier one. */
  void record(Outcome next) {
    outcome = next;
    history.put(solves, next.probability());
  }

  boolean isConverged() {
    return outcome.trusted() && outcome.cov() <= question.cov();
  }

  /** Whether to stop. Solves of an earlier run, which asked for more, are all used. */
  boolean isDone() {
    return isConverged() && !solver.hasSolved(solves + 1);
  }
}
