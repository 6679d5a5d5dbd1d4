package org.matfield.numerics;

import java.util.Arrays;

/** Finds a point's nearest neighbours among those that come before it in an order. */
public final class EarlierNeighbours {
  private final KdTree tree;

  /** By slot: the point's place in the order. */
  private final int[] ranks;

  /** By node: its earliest place. */
  private final int[] earliest;

  /** Indexes points, given each one's place in the order. */
  public EarlierNeighbours(Points points, int[] rankOfPoint, Parallel parallel) {
    tree = new KdTree(points, parallel);
    ranks = Arrays.stream(tree.original).map(point -> rankOfPoint[point]).toArray();
    earliest = new int[2 * tree.firstLeaf];
    for (int node = earliest.length - 1; node >= 1; node--) {
      if (node < tree.firstLeaf) {
        earliest[node] = Math.min(earliest[2 * node], earliest[2 * node + 1]);
      } else {
        earliest[node] = Integer.MAX_VALUE;
        for (int slot = tree.start(node); slot < tree.end(node); slot++) {
          earliest[node] = Math.min(earliest[node], ranks[slot]);
        }
      }
    }
  }

  /**
   * All the points, in an order that keeps near ones together. A point's position in it is its
   * slot.
   */
  public int[] pointOfSlot() {
    return tree.original.clone();
  }

  /**
   * The slots of up to so many points nearest to a slot's, nearest first, among those placed before
   * a given rank.
   */
  public int[] nearest(int slot, int before, int count) {
    Search search = new Search(slot, before, Math.min(count, before));
    if (search.found.length > 0) {
      search.visit(1);
    }
    return search.found;
  }

  private final class Search {
    private final double x;
    private final double y;
    private final double z;
    private final int before;
    private final int[] found;
    private final double[] distances;
    private int size;
    private double reach = Double.POSITIVE_INFINITY;

    Search(int slot, int before, int count) {
      x = tree.points.get(slot, 0);
      y = tree.points.get(slot, 1);
      z = tree.points.get(slot, 2);
      this.before = before;
      found = new int[count];
      distances = new double[count];
    }

    void visit(int node) {
      if (node >= tree.firstLeaf) {
        for (int slot = tree.start(node); slot < tree.end(node); slot++) {
          if (ranks[slot] < before) {
            offer(slot, tree.points.squaredDistance(slot, x, y, z));
          }
        }
        return;
      }
      double left = distanceTo(2 * node);
      double right = distanceTo(2 * node + 1);
      int nearer = left <= right ? 2 * node : 2 * node + 1;
      if (Math.min(left, right) < reach) {
        visit(nearer);
      }
      if (Math.max(left, right) < reach) {
        visit(nearer ^ 1);
      }
    }

    private double distanceTo(int node) {
      return earliest[node] < before
          ? tree.squaredDistance(node, x, y, z)
          : Double.POSITIVE_INFINITY;
    }

    private void offer(int slot, double distance) {
      if (distance >= reach) {
        return;
      }
      int i = size < found.length ? size++ : size - 1;
      for (; i > 0 && distances[i - 1] > distance; i--) {
        found[i] = found[i - 1];
        distances[i] = distances[i - 1];
      }
      found[i] = slot;
      distances[i] = distance;
      if (size == found.length) {
        reach = distances[size - 1];
      }
    }
  }
}
