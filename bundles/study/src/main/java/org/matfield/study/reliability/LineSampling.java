package org.matfield.study.reliability;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.matfield.api.job.Reliability;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.RandomStream;
import org.matfield.numerics.Ranking;
import org.matfield.numerics.StandardNormal;
import org.matfield.numerics.Vectors;
import org.matfield.study.statistics.RidgeRegression;
import org.matfield.study.statistics.Scale;

/**
 * Line sampling in antithetic pairs. The pairs also show how the direction is off, so it is aimed
 * again from them when that pays. Only the lines of the last direction count, which keeps the
 * estimate unbiased.
 */
final class LineSampling {
  private static final int FIRST_PAIRS = 12;
  private static final int MOST_PAIRS_AT_ONCE = 100;
  private static final int MOST_AIMS = 4;

  /**
   * Choices are made for this accuracy whatever the job asks, so that asking for more keeps every
   * solve.
   */
  private static final double PLANNED_COV = Reliability.USUAL_COV;

  /** So many pairs cost about as much as subset simulation. */
  private static final int MOST_PLANNED = 2500;

  /** Lines get so many pairs to find a better direction before they are given up. */
  private static final int PATIENCE = 40;

  private static final int MOST_FEATURES = 240;

  /**
   * A trend says little this far out, and a model may not survive a point much beyond its limit.
   */
  private static final double FARTHEST_GUESS = 4;

  private final LimitState limit;
  private final long seed;
  private final List<String> reasons;
  private double[] direction;
  private double distance;
  private double slope;
  private int aims;
  private double rootError;

  /** If the opposite direction fails too, the line along that. */
  private Optional<Line> opposite = Optional.empty();

  LineSampling(LimitState limit, Pilot.Trend trend, long seed, List<String> reasons) {
    this.limit = limit;
    this.seed = seed;
    this.reasons = reasons;
    limit.use(trend.scale());
    slope = Vectors.norm(trend.linear().gradient());
    direction = Vectors.scale(Arrays.copyOf(trend.linear().gradient(), limit.dimension), 1 / slope);
    distance = Math.min(FARTHEST_GUESS, -trend.meanExcess() / slope);
  }

  /**
   * Finds the limit along the direction itself, and says what is wrong with that direction, if
   * anything.
   */
  Optional<String> survey(Pilot pilot) throws LimitState.Stopped {
    findLimit();
    if (distance >= Line.FARTHEST) {
      return Optional.of("nothing fails along the pilot's direction");
    }
    double[] excess = pilot.excess(limit, Scale.LINEAR);
    if (IntStream.range(0, excess.length)
        .anyMatch(
            i ->
                excess[i] > 0 && Vectors.dot(pilot.variables().row(i), direction) < distance - 1)) {
      return Optional.of("a sample of the pilot failed in another way");
    }
    double back = Math.min(Line.FARTHEST, Math.max(0, distance) + 1);
    if (distance > 0 && limit.excess(1, any -> Vectors.scale(direction.clone(), -back))[0] > 0) {
      opposite = Optional.of(Line.along(Vectors.scale(direction.clone(), -1), back - 1, slope));
      opposite.get().followIntoFailure(limit);
      reasons.add("The opposite direction fails too, so each line is followed both ways.");
    }
    return Optional.empty();
  }

  private void findLimit() throws LimitState.Stopped {
    Line axis = Line.along(direction, distance, slope);
    axis.followIntoFailure(limit);
    distance = axis.root();
    slope = axis.slope();
  }

  /**
   * Adds lines until the estimate is sharp enough.
   *
   * @param mayGiveUp whether to return once they scatter too much
   * @return whether they served
   */
  boolean run(boolean mayGiveUp) throws LimitState.Stopped {
    double[] distances = new double[0];
    while (!limit.isDone()) {
      int had = distances.length / 2;
      distances =
          DoubleStream.concat(
                  Arrays.stream(distances),
                  follow(
                      2 * had,
                      2
                          * (had == 0
                              ? FIRST_PAIRS
                              : Math.min(MOST_PAIRS_AT_ONCE, Math.max(4, had / 4)))))
              .toArray();
      LinePairs pairs = new LinePairs(distances);
      distance = opposite.isEmpty() ? StatUtils.percentile(distances, 50) : distance;
      limit.record(pairs.outcome(rootError));
      if (limit.isDone()) {
        break;
      }
      if (aimAgain(pairs)) {
        distances = new double[0];
      } else if (mayGiveUp
          && pairs.needed(PLANNED_COV) > MOST_PLANNED
          && (pairs.odd.length >= PATIENCE
              || pairs.modelledVariance(0) > MOST_PLANNED * PLANNED_COV * PLANNED_COV)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The distances of some lines. One that is followed both ways has the distance that gives its
   * probability.
   */
  private DoubleStream follow(int first, int count) throws LimitState.Stopped {
    List<Line> lines =
        Stream.concat(
                IntStream.range(first, first + count)
                    .mapToObj(index -> new Line(t -> point(index, t), distance, slope)),
                opposite.stream()
                    .flatMap(
                        axis ->
                            IntStream.range(first, first + count)
                                .mapToObj(
                                    index ->
                                        new Line(
                                            t -> point(index, -t), axis.root(), axis.slope()))))
            .toList();
    Line.follow(lines, limit);
    rootError =
        Math.max(rootError, lines.stream().mapToDouble(Line::error).average().orElseThrow());
    return IntStream.range(0, count)
        .mapToDouble(
            i ->
                opposite.isEmpty()
                    ? lines.get(i).root()
                    : Math.max(
                        Line.NEAREST,
                        -StandardNormal.quantile(
                            StandardNormal.cdf(-lines.get(i).root())
                                + StandardNormal.cdf(-lines.get(count + i).root()))));
  }

  private double[] point(int line, double along) {
    return Vectors.mix(
        new double[] {line % 2 == 0 ? 1 : -1, along}, new double[][] {start(line / 2), direction});
  }

  /** A standard normal point across the direction. */
  private double[] start(int pair) {
    double[] normals = RandomStream.of(RandomStream.key(seed, aims), pair).normals(limit.dimension);
    return Vectors.mix(
        new double[] {1, -Vectors.dot(normals, direction)}, new double[][] {normals, direction});
  }

  /**
   * A limit at the distance c − d·u from the start u has its normal along the direction plus d. The
   * variables that matter already are the likeliest to be off.
   */
  private boolean aimAgain(LinePairs pairs) throws LimitState.Stopped {
    int count = pairs.odd.length;
    if (aims == MOST_AIMS
        || opposite.isPresent()
        || pairs.needed(PLANNED_COV) < count + FIRST_PAIRS) {
      return false;
    }
    int[] features =
        Ranking.descending(
            Arrays.stream(direction)
                .limit(MOST_FEATURES)
                .map(value -> (float) Math.abs(value))
                .toArray());
    Matrix starts = new Matrix(count, features.length);
    for (int pair = 0; pair < count; pair++) {
      double[] start = start(pair);
      starts.setRow(pair, Arrays.stream(features).mapToDouble(k -> start[k]).toArray());
    }
    RidgeRegression fit = RidgeRegression.of(starts, pairs.odd);
    double afterwards =
        Math.max(
            FIRST_PAIRS, pairs.modelledVariance(1 - fit.explained()) / (PLANNED_COV * PLANNED_COV));
    if (fit.explained() < 0.4
        || !(1.5 * afterwards < pairs.modelledVariance(1) / (PLANNED_COV * PLANNED_COV) - count)) {
      return false;
    }
    double[] change = fit.coefficients();
    double[] better = direction.clone();
    IntStream.range(0, change.length).forEach(k -> better[features[k]] -= change[k]);
    distance /= Vectors.norm(better);
    direction = Vectors.scale(better, 1 / Vectors.norm(better));
    aims++;
    reasons.add(
        "After "
            + limit.solves()
            + " solves the lines showed a better direction near the limit, and began again along"
            + " that.");
    findLimit();
    return true;
  }
}
