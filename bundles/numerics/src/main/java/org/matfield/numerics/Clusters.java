package org.matfield.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Points cut into compact clusters of about the same extent, by halving the widest cluster again
 * and again. Extent decides, not the number of points, so a graded mesh is covered evenly.
 */
public final class Clusters {
  private final int[] order;
  private final List<Cluster> clusters = new ArrayList<>();

  /** A run of {@link #order}, with its squared diagonal and the plane that would halve it. */
  private record Cluster(int from, int to, double size, int axis, double middle) {}

  /** Cuts points into so many clusters, or fewer if fewer are distinct. */
  public Clusters(Points points, int count) {
    // The coordinates move with the order, so that each pass reads memory in sequence.
    double[][] axes = {points.axis(0).clone(), points.axis(1).clone(), points.axis(2).clone()};
    order = IntStream.range(0, points.size()).toArray();
    PriorityQueue<Cluster> widest =
        new PriorityQueue<>(
            (a, b) -> a.size != b.size ? Double.compare(b.size, a.size) : a.from - b.from);
    widest.add(measure(axes, 0, order.length));
    while (widest.size() < count && widest.element().size() > 0) {
      Cluster cluster = widest.remove();
      int split = partition(axes, cluster);
      widest.add(measure(axes, cluster.from(), split));
      widest.add(measure(axes, split, cluster.to()));
    }
    clusters.addAll(widest);
    clusters.sort(Comparator.comparingInt(Cluster::from));
  }

  /** The number of clusters. */
  public int count() {
    return clusters.size();
  }

  /** The points of a cluster. */
  public int[] members(int cluster) {
    return Arrays.copyOfRange(order, clusters.get(cluster).from(), clusters.get(cluster).to());
  }

  private static Cluster measure(double[][] axes, int from, int to) {
    double size = 0;
    double widest = -1;
    double middle = 0;
    int widestAxis = 0;
    for (int axis = 0; axis < 3; axis++) {
      double[] values = axes[axis];
      double low = values[from];
      double high = low;
      for (int i = from + 1; i < to; i++) {
        double value = values[i];
        low = value < low ? value : low;
        high = value > high ? value : high;
      }
      size += (high - low) * (high - low);
      if (high - low > widest) {
        widest = high - low;
        widestAxis = axis;
        middle = Math.max(low + widest / 2, Math.nextUp(low));
      }
    }
    return new Cluster(from, to, size, widestAxis, middle);
  }

  private int partition(double[][] axes, Cluster cluster) {
    double[] values = axes[cluster.axis()];
    int split = cluster.from();
    for (int i = cluster.from(); i < cluster.to(); i++) {
      int point = order[i];
      order[i] = order[split];
      order[split] = point;
      swap(axes[0], i, split);
      swap(axes[1], i, split);
      swap(axes[2], i, split);
      split += values[split] < cluster.middle() ? 1 : 0;
    }
    return split;
  }

  private static void swap(double[] values, int i, int j) {
    double value = values[i];
    values[i] = values[j];
    values[j] = value;
  }
}
