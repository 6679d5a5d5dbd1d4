package org.matfield.study.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.matfield.api.study.Estimate;
import org.matfield.numerics.Vectors;
import org.matfield.study.statistics.Scale;

/**
 * Subset simulation in two stages. A small adaptive run sets the levels. Then independent points
 * are split at those fixed levels: each that passes one starts a chain of fixed length. A point's
 * number of failing descendants is then an unbiased estimate, and independent of any other's, so
 * their scatter gives an honest interval.
 */
final class SubsetSimulation {
  /** The share of its samples that is to pass each level. */
  private static final double PASSING = 0.125;

  private static final int FEWEST_TO_START = 100;
  private static final int ADAPTIVE_STATES = 200;
  private static final int LONGEST_CHAIN = 20;
  private static final double ACCEPTANCE = 0.4;
  private static final double RAREST = 1e-12;

  /** The scatter is believed once so many independent points have failing descendants. */
  private static final int FEWEST_FAILING = 20;

  private static final int FIRST_WAVE = 200;
  private static final int LARGEST_WAVE = 1000;

  /** A threshold of the excess, the length of the chains above it, and the size of their moves. */
  private record Level(double threshold, int length, double spread) {}

  private final LimitState limit;
  private final Chains chains;
  private final List<Level> levels = new ArrayList<>();

  SubsetSimulation(LimitState limit, long seed) {
    this.limit = limit;
    chains = new Chains(limit, seed);
    limit.use(Scale.LINEAR);
  }

  void run(Pilot pilot) throws LimitState.Stopped {
    double[] excess = pilot.excess(limit, Scale.LINEAR);
    List<Chains.State> states =
        new ArrayList<>(
            IntStream.range(0, excess.length)
                .mapToObj(i -> new Chains.State(() -> pilot.point(i), excess[i]))
                .toList());
    if (states.size() < FEWEST_TO_START) {
      states.addAll(chains.independent(FEWEST_TO_START - states.size()));
    }
    seekDesignPoint(setLevels(states), pilot.variables().columns());
    SummaryStatistics failures = new SummaryStatistics();
    int failing = 0;
    while (!limit.isDone()) {
      for (int count :
          wave((int) Math.min(LARGEST_WAVE, Math.max(FIRST_WAVE, failures.getN() / 8)))) {
        failures.addValue(count);
        failing += count > 0 ? 1 : 0;
      }
      limit.record(outcome(failures, failing));
    }
  }

  /**
   * Adds levels until failure is common or the response is flat, and returns the states of the
   * last.
   */
  private List<Chains.State> setLevels(List<Chains.State> first) throws LimitState.Stopped {
    List<Chains.State> states = first;
    double reached = 1;
    double spread = 0.7;
    while (true) {
      double[] excess = states.stream().mapToDouble(Chains.State::excess).sorted().toArray();
      double threshold = threshold(excess);
      List<Chains.State> seeds =
          states.stream().filter(state -> state.excess() > threshold).toList();
      double share = seeds.size() / (double) excess.length;
      // Each level's share is good to about 40%, and flat responses get the rule of three.
      limit.record(
          Outcome.atMost(
              reached * Math.max(share, 0.05) * Math.exp(Math.sqrt(levels.size() + 1.0))));
      if (threshold >= 0 || seeds.isEmpty()) {
        return states;
      }
      reached *= share;
      if (reached < RAREST) {
        throw new LimitState.Stopped(
            "No level has reached the limit, so the probability is below about 1e-11. Check the"
                + " limit and its units.");
      }
      states = new ArrayList<>();
      int width = (int) (ADAPTIVE_STATES * PASSING);
      List<Chains.State> current =
          IntStream.range(0, width).mapToObj(i -> seeds.get(i * seeds.size() / width)).toList();
      for (int step = 1; states.size() < ADAPTIVE_STATES; step++) {
        List<Chains.State> before = current;
        List<Chains.State> after = chains.step(before, threshold, spread);
        double accepted =
            IntStream.range(0, width).filter(i -> !after.get(i).equals(before.get(i))).count()
                / (double) width;
        spread = Math.min(1, spread * Math.exp((accepted - ACCEPTANCE) / Math.sqrt(step)));
        states.addAll(after);
        current = after;
      }
      levels.add(
          new Level(
              threshold,
              (int) Math.max(2, Math.min(LONGEST_CHAIN, Math.round(1 / share))),
              spread));
    }
  }

  /**
   * The excess that the usual share exceeds, or 0 if that is beyond the limit. If the largest
   * values tie, it lies below them.
   */
  private static double threshold(double[] sorted) {
    int index = (int) ((1 - PASSING) * sorted.length) - 1;
    while (index > 0 && sorted[index] == sorted[sorted.length - 1]) {
      index--;
    }
    return Math.min(0, sorted[index]);
  }

  /**
   * A failing sample is mostly noise. The mean of those that fail in the same way is nearer to the
   * design point.
   */
  private void seekDesignPoint(List<Chains.State> states, int leading) throws LimitState.Stopped {
    List<double[]> failing =
        states.stream()
            .filter(state -> state.excess() > 0)
            .map(state -> Arrays.copyOf(state.point().get(), leading))
            .toList();
    if (failing.isEmpty()) {
      return;
    }
    double[] mean = failing.stream().min(Comparator.comparingDouble(Vectors::norm)).orElseThrow();
    for (int pass = 0; pass < 2; pass++) {
      double[] centre = mean;
      double[][] alike =
          failing.stream()
              .filter(point -> Vectors.dot(point, centre) >= 0.3 * Vectors.dot(centre, centre))
              .toArray(double[][]::new);
      mean =
          Vectors.mix(
              DoubleStream.generate(() -> 1.0 / alike.length).limit(alike.length).toArray(), alike);
    }
    double length = Vectors.norm(mean);
    double range = -states.stream().mapToDouble(Chains.State::excess).min().orElseThrow();
    Line.along(
            Vectors.scale(Arrays.copyOf(mean, limit.dimension), 1 / length),
            length,
            range > 0 ? range : 1)
        .followIntoFailure(limit);
  }

  /** The number of failing descendants of each of so many new points. */
  private int[] wave(int roots) throws LimitState.Stopped {
    List<Chains.State> states = chains.independent(roots);
    List<Integer> rootOf = IntStream.range(0, roots).boxed().toList();
    for (Level level : levels) {
      List<Chains.State> all = states;
      int[] passing =
          IntStream.range(0, all.size())
              .filter(i -> all.get(i).excess() > level.threshold())
              .toArray();
      List<Integer> passingRoots = Arrays.stream(passing).mapToObj(rootOf::get).toList();
      List<Chains.State> current = Arrays.stream(passing).mapToObj(all::get).toList();
      states = new ArrayList<>(current);
      rootOf = new ArrayList<>(passingRoots);
      for (int step = 1; step < level.length() && !current.isEmpty(); step++) {
        current = chains.step(current, level.threshold(), level.spread());
        states.addAll(current);
        rootOf.addAll(passingRoots);
      }
    }
    int[] counts = new int[roots];
    for (int i = 0; i < states.size(); i++) {
      counts[rootOf.get(i)] += states.get(i).excess() > 0 ? 1 : 0;
    }
    return counts;
  }

  /**
   * The interval of a gamma distribution with the total's mean and variance. Its upper end allows
   * for one more point like the largest.
   */
  private Outcome outcome(SummaryStatistics failures, int failing) {
    double unit =
        1
            / levels.stream()
                .mapToDouble(Level::length)
                .reduce((double) failures.getN(), (a, b) -> a * b);
    double total = failures.getSum();
    double variance = Math.max(1, failures.getN() * failures.getVariance());
    double largest = Math.max(failures.getMax(), 1 + 3.0 * levels.size());
    double high = Math.min(1, unit * gamma(total + largest, variance + largest * largest, 0.975));
    return total == 0
        ? Outcome.atMost(high)
        : new Outcome(
            new Estimate(unit * total, unit * gamma(total, variance, 0.025), high),
            Math.sqrt(variance) / total,
            failing >= FEWEST_FAILING);
  }

  private static double gamma(double mean, double variance, double probability) {
    return new GammaDistribution(null, mean * mean / variance, variance / mean)
        .inverseCumulativeProbability(probability);
  }
}
