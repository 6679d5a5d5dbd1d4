package org.matfield.study.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.matfield.api.InputException;
import org.matfield.api.Progress;
import org.matfield.api.field.PreparedField;
import org.matfield.api.field.Sample;
import org.matfield.api.job.Reliability;
import org.matfield.api.model.Sampling;
import org.matfield.api.study.Estimate;
import org.matfield.api.study.ReliabilityReport;
import org.matfield.numerics.RandomStream;
import org.matfield.numerics.StandardNormal;
import org.matfield.study.statistics.ResponseStatistics;
import org.matfield.study.statistics.Scale;

/**
 * One search for a small probability: it chooses the method from the evidence, and changes it when
 * the lines show that it should.
 */
public final class ReliabilitySearch {
  /** A direction must explain this share of the pilot's variance. */
  private static final double LEAST_EXPLAINED = 0.8;

  private static final int FEWEST_SAMPLES = 24;

  /** Sets the search's random streams apart from the design's. */
  private static final long STREAM = Long.MIN_VALUE;

  private final Pilot pilot;
  private final LimitState limit;
  private final List<String> reasons = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private Reliability.Method method = Reliability.Method.SUBSET;
  private boolean doubtful;

  private record Report(
      Reliability question,
      Estimate probability,
      double cov,
      Reliability.Method method,
      int solves,
      boolean converged,
      List<String> reasons,
      List<String> warnings,
      Map<Integer, Estimate> history,
      Optional<Sample> designPoint)
      implements ReliabilityReport {
    @Override
    public Estimate beta() {
      return new Estimate(
          Double.isNaN(probability.value())
              ? Double.NaN
              : -StandardNormal.quantile(probability.value()),
          -StandardNormal.quantile(probability.high()),
          -StandardNormal.quantile(probability.low()));
    }
  }

  private ReliabilitySearch(Pilot pilot, LimitState limit) {
    this.pilot = pilot;
    this.limit = limit;
  }

  /** Refuses a pilot that is too small, or that alone would use up the budget. */
  public static void check(Reliability question, Sampling pilot) {
    if (question.method() != Reliability.Method.SUBSET && pilot.samples() < FEWEST_SAMPLES) {
      throw InputException.atKey(
          "sampling.samples",
          "is "
              + pilot.samples()
              + ", too few to show a direction. Give at least "
              + FEWEST_SAMPLES
              + "; 100 serve well.");
    }
    if (question.solves() <= pilot.samples()) {
      throw InputException.atKey(
          "reliability.solves",
          "is "
              + question.solves()
              + ", but the pilot alone takes "
              + pilot.samples()
              + ". Raise it, or lower sampling.samples.");
    }
  }

  /**
   * Runs a search.
   *
   * @param progress hears the estimate before each round of solves
   */
  public static ReliabilityReport run(
      PreparedField field,
      Pilot pilot,
      Reliability question,
      PointSolver solver,
      Progress progress) {
    return new ReliabilitySearch(
            pilot,
            new LimitState(question, field.dimension(), pilot.responses().size(), solver, progress))
        .report(field);
  }

  private ReliabilityReport report(PreparedField field) {
    try {
      search();
    } catch (LimitState.Stopped e) {
      if (!limit.isConverged()) {
        warnings.add("The probability has not converged. " + e.getMessage());
      }
    }
    Outcome outcome = limit.outcome();
    // Lines that cannot be believed still give a lower bound.
    Estimate probability =
        doubtful || (method == Reliability.Method.LINE_SAMPLING && !outcome.trusted())
            ? new Estimate(
                outcome.probability().value(),
                outcome.probability().low(),
                Math.max(outcome.probability().high(), pilotBound()))
            : outcome.probability();
    return new Report(
        limit.question,
        probability,
        outcome.cov(),
        method,
        limit.solves(),
        limit.isConverged() && !doubtful,
        List.copyOf(reasons),
        List.copyOf(warnings),
        Collections.unmodifiableMap(limit.history),
        limit.designPoint(field));
  }

  private double pilotBound() {
    return new ResponseStatistics(
            Arrays.stream(pilot.excess(limit, Scale.LINEAR))
                .map(excess -> excess > 0 ? Double.POSITIVE_INFINITY : excess * 0)
                .toArray(),
            pilot.variables(),
            pilot.design())
        .probabilityAbove(1)
        .high();
  }

  private void search() throws LimitState.Stopped {
    double[] excess = pilot.excess(limit, Scale.LINEAR);
    limit.record(Outcome.atMost(pilotBound()));
    for (int i = 0; i < excess.length; i++) {
      if (Double.isNaN(excess[i])) {
        throw LimitState.unsolved(i + 1);
      }
      if (excess[i] > 0) {
        limit.noteFailure(i + 1, pilot.point(i));
      }
    }
    long seed = RandomStream.key(pilot.ensemble().sampling().seed(), STREAM);
    if (limit.question.method() == Reliability.Method.SUBSET || !linesServe(seed)) {
      method = Reliability.Method.SUBSET;
      limit.history.tailMap(excess.length, false).clear();
      limit.record(Outcome.atMost(pilotBound()));
      new SubsetSimulation(limit, RandomStream.key(seed, -1)).run(pilot);
    }
  }

  private boolean linesServe(long seed) throws LimitState.Stopped {
    boolean auto = limit.question.method() == Reliability.Method.AUTO;
    Optional<Pilot.Trend> trend = pilot.trend(limit);
    if (trend.isEmpty()) {
      reasons.add(
          "The pilot shows no direction, since too few of its pairs have values that differ, so"
              + " subset simulation is used.");
      return false;
    }
    String share =
        "One direction explains "
            + (int) (100 * trend.get().explained())
            + "% of the pilot's variance";
    if (auto && trend.get().explained() < LEAST_EXPLAINED) {
      reasons.add(share + ", too little for line sampling, so subset simulation is used.");
      return false;
    }
    reasons.add(share + (auto ? ", so line sampling is used." : "."));
    method = Reliability.Method.LINE_SAMPLING;
    LineSampling lines = new LineSampling(limit, trend.get(), seed, reasons);
    Optional<String> doubt =
        lines
            .survey(pilot)
            .or(
                () ->
                    Optional.of("the pilot shows no clear direction")
                        .filter(any -> trend.get().explained() < LEAST_EXPLAINED));
    if (doubt.isPresent() && !auto) {
      doubtful = true;
      warnings.add(
          "Line sampling may miss ways to fail here, since "
              + doubt.get()
              + ". Its probability may be far too low. Use reliability.method = \"auto\".");
    }
    if ((doubt.isEmpty() || !auto) && lines.run(auto)) {
      return true;
    }
    reasons.add(
        "After "
            + limit.solves()
            + " solves subset simulation took over, since "
            + doubt.orElse("the lines scatter too much")
            + ".");
    return false;
  }
}
