package org.matfield.numerics;

import java.util.stream.IntStream;

/**
 * A balanced tree of boxes over points. Node 1 is the root, and node i has children 2i and 2i + 1.
 */
final class KdTree {
  private static final int LEAF = 16;

  /** The points in tree order; a node holds a run of these slots. */
  final Points points;

  /** Each slot's index among the points given. */
  final int[] original;

  final int firstLeaf;
  private final int[] starts;
  private final int[] ends;
  private final double[] boxes;

  /** By axis: whether all the points have one coordinate. */
  private final boolean[] flat = new boolean[3];

  KdTree(Points given, Parallel parallel) {
    int size = given.size();
    original = IntStream.range(0, size).toArray();
    points = given.select(original);
    firstLeaf = Integer.highestOneBit(Math.max(1, 2 * ((size + LEAF - 1) / LEAF) - 1));
    starts = new int[2 * firstLeaf];
    ends = new int[2 * firstLeaf];
    boxes = new double[12 * firstLeaf];
    ends[1] = size;
    for (int axis = 0; axis < 3; axis++) {
      flat[axis] = points.min(axis) == points.max(axis);
    }
    for (int level = 1; level <= firstLeaf; level *= 2) {
      int first = level;
      parallel.forEachTile(
          level,
          Math.max(1, level / 16),
          (from, count) -> {
            for (int node = first + from; node < first + from + count; node++) {
              build(node);
            }
          });
    }
  }

  int start(int node) {
    return starts[node];
  }

  int end(int node) {
    return ends[node];
  }

  /** The squared distance from a position to a node's box. */
  double squaredDistance(int node, double x, double y, double z) {
    int b = 6 * node;
    double dx = outside(x, boxes[b], boxes[b + 1]);
    double dy = outside(y, boxes[b + 2], boxes[b + 3]);
    double dz = outside(z, boxes[b + 4], boxes[b + 5]);
    return dx * dx + dy * dy + dz * dz;
  }

  /**
   * Whether a node's box reaches into one of {@link EarlierNeighbours}' sectors round a position.
   */
  boolean meets(int node, int sector, double x, double y, double z) {
    int b = 6 * node;
    double from = sector < 2 ? x : sector < 4 ? y : z;
    double along = sector % 2 == 0 ? boxes[b + sector + 1] - from : from - boxes[b + sector - 1];
    return along > 0
        && along >= outside(x, boxes[b], boxes[b + 1])
        && along >= outside(y, boxes[b + 2], boxes[b + 3])
        && along >= outside(z, boxes[b + 4], boxes[b + 5]);
  }

  /** Whether a ball lies inside a node's box. */
  boolean encloses(int node, double x, double y, double z, double squaredRadius) {
    int b = 6 * node;
    double least = x - boxes[b];
    for (int k = 1; k < 6; k++) {
      double side = (k < 2 ? x : k < 4 ? y : z) - boxes[b + k];
      least = side * side < least * least && !flat[k / 2] ? side : least;
    }
    return least * least > squaredRadius;
  }

  private static double outside(double value, double low, double high) {
    double below = low - value;
    double above = value - high;
    return (below + Math.abs(below) + above + Math.abs(above)) / 2;
  }

  private void build(int node) {
    int widest = 0;
    for (int axis = 0; axis < 3; axis++) {
      double[] values = points.axis(axis);
      double low = values[starts[node]];
      double high = low;
      for (int i = starts[node]; i < ends[node]; i++) {
        low = values[i] < low ? values[i] : low;
        high = values[i] > high ? values[i] : high;
      }
      boxes[6 * node + 2 * axis] = low;
      boxes[6 * node + 2 * axis + 1] = high;
      if (high - low > boxes[6 * node + 2 * widest + 1] - boxes[6 * node + 2 * widest]) {
        widest = axis;
      }
    }
    if (node < firstLeaf) {
      int middle = (starts[node] + ends[node]) >>> 1;
      select(points.axis(widest), starts[node], ends[node] - 1, middle);
      starts[2 * node] = starts[node];
      ends[2 * node] = middle;
      starts[2 * node + 1] = middle;
      ends[2 * node + 1] = ends[node];
    }
  }

  /**
   * Hoare's selection: afterwards no slot before {@code k} has a greater key, and none after it a
   * lesser one.
   */
  private void select(double[] keys, int first, int last, int k) {
    int low = first;
    int high = last;
    while (low < high) {
      double pivot = keys[low + (int) (RandomStream.jitter(low + (long) high) * (high - low))];
      int i = low;
      int j = high;
      while (i <= j) {
        while (keys[i] < pivot) {
          i++;
        }
        while (keys[j] > pivot) {
          j--;
        }
        if (i <= j) {
          swap(i++, j--);
        }
      }
      low = j < k ? i : low;
      high = k < i ? j : high;
    }
  }

  private void swap(int i, int j) {
    for (int axis = 0; axis < 3; axis++) {
      double[] values = points.axis(axis);
      double value = values[i];
      values[i] = values[j];
      values[j] = value;
    }
    int index = original[i];
    original[i] = original[j];
    original[j] = index;
  }
}
