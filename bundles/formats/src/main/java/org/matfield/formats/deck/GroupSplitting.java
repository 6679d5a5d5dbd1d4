package org.matfield.formats.deck;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Groups elements whose values are close in all fields at once. The group and field with the
 * largest sum of squares are split at their mean, again and again. Each field counts in units of
 * its own standard deviation, and a positive one by its logarithm, so that weak spots are resolved
 * as well as strong ones.
 */
final class GroupSplitting {
  /** A stretch of the order, with the field along which it is most spread. */
  private record Group(int from, int to, int field, double mean, double squares) {}

  private final double[][] scaled;
  private final int[] order;

  /**
   * Prepares to split.
   *
   * @param values by field and element; NaN where a field does not apply
   * @param order the elements; rearranged so that each group is a stretch
   */
  GroupSplitting(double[][] values, int[] order) {
    this.order = order;
    scaled = Arrays.stream(values).map(GroupSplitting::standardised).toArray(double[][]::new);
  }

  private static double[] standardised(double[] values) {
    double[] plain =
        Arrays.stream(values).anyMatch(value -> value <= 0)
            ? values
            : Arrays.stream(values).map(Math::log).toArray();
    DoubleSummaryStatistics known =
        Arrays.stream(plain).filter(Double::isFinite).summaryStatistics();
    double mean = known.getAverage();
    double std =
        Math.sqrt(
            Arrays.stream(plain)
                .filter(Double::isFinite)
                .map(x -> (x - mean) * (x - mean))
                .average()
                .orElse(0));
    return Arrays.stream(plain)
        .map(x -> Double.isNaN(x) || known.getMax() == known.getMin() ? 0 : (x - mean) / std)
        .toArray();
  }

  /**
   * Splits the stretches between the given bounds, and returns the bounds of at most so many
   * groups.
   */
  int[] into(int[] bounds, int most) {
    PriorityQueue<Group> open =
        new PriorityQueue<>(
            Comparator.comparingDouble(Group::squares).reversed().thenComparingInt(Group::from));
    for (int i = 1; i < bounds.length; i++) {
      open.add(group(bounds[i - 1], bounds[i]));
    }
    while (open.size() < most && open.element().squares() > 0) {
      Group widest = open.remove();
      int middle = partition(widest);
      if (middle == widest.from() || middle == widest.to()) {
        open.add(
            new Group(widest.from(), widest.to(), 0, 0, 0)); // Its values differ only by round-off.
      } else {
        open.add(group(widest.from(), middle));
        open.add(group(middle, widest.to()));
      }
    }
    int[] starts =
        IntStream.concat(open.stream().mapToInt(Group::from), IntStream.of(order.length))
            .sorted()
            .toArray();
    open.forEach(group -> Arrays.sort(order, group.from(), group.to()));
    return starts;
  }

  private Group group(int from, int to) {
    Group widest = new Group(from, to, 0, 0, 0);
    for (int field = 0; field < scaled.length; field++) {
      double origin = scaled[field][order[from]];
      double sum = 0;
      double squares = 0;
      for (int i = from; i < to; i++) {
        double x = scaled[field][order[i]] - origin;
        sum += x;
        squares += x * x;
      }
      squares -= sum * sum / (to - from);
      if (squares > widest.squares()) {
        widest = new Group(from, to, field, origin + sum / (to - from), squares);
      }
    }
    return widest;
  }

  private int partition(Group group) {
    int middle = group.from();
    for (int i = group.from(); i < group.to(); i++) {
      int element = order[i];
      if (scaled[group.field()][element] < group.mean()) {
        order[i] = order[middle];
        order[middle++] = element;
      }
    }
    return middle;
  }
}
