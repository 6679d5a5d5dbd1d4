package org.matfield.numerics;

import java.util.Arrays;

/** Orders points from coarse to fine: each is the one farthest from all before it. */
public final class MaximinOrder {
  private static final double TAKEN = -1;

  private final KdTree tree;

  /** By slot: the squared distance to the nearest point taken. */
  private final double[] gaps;

  /** By node: its widest gap. */
  private final double[] widest;

  private MaximinOrder(KdTree tree) {
    this.tree = tree;
    gaps = new double[tree.original.length];
    widest = new double[2 * tree.firstLeaf];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    Arrays.fill(widest, Double.POSITIVE_INFINITY);
  }

  /** The indices of the points, in order. */
  public static int[] of(Points points, Parallel parallel) {
    MaximinOrder search = new MaximinOrder(new KdTree(points, parallel));
    int[] order = new int[points.size()];
    for (int i = 0; i < order.length; i++) {
      order[i] = search.tree.original[search.takeFarthest()];
    }
    return order;
  }

  private int takeFarthest() {
    int node = 1;
    while (node < tree.firstLeaf) {
      node = widest[2 * node] >= widest[2 * node + 1] ? 2 * node : 2 * node + 1;
    }
    int slot = tree.start(node);
    while (gaps[slot] != widest[node]) {
      slot++;
    }
    gaps[slot] = TAKEN;
    double x = tree.points.get(slot, 0);
    double y = tree.points.get(slot, 1);
    double z = tree.points.get(slot, 2);
    narrow(node, x, y, z);
    for (; node > 1; node /= 2) {
      narrowIfNear(node ^ 1, x, y, z);
      widest[node / 2] = Math.max(widest[node], widest[node ^ 1]);
    }
    return slot;
  }

  private void narrowIfNear(int node, double x, double y, double z) {
    if (tree.squaredDistance(node, x, y, z) < widest[node]) {
      narrow(node, x, y, z);
    }
  }

  private void narrow(int node, double x, double y, double z) {
    if (node < tree.firstLeaf) {
      narrowIfNear(2 * node, x, y, z);
      narrowIfNear(2 * node + 1, x, y, z);
      widest[node] = Math.max(widest[2 * node], widest[2 * node + 1]);
      return;
    }
    double most = TAKEN;
    for (int slot = tree.start(node); slot < tree.end(node); slot++) {
      gaps[slot] = Math.min(gaps[slot], tree.points.squaredDistance(slot, x, y, z));
      most = Math.max(most, gaps[slot]);
    }
    widest[node] = most;
  }

  /** Each point's place in the order. */
  public static int[] ranks(Points points, Parallel parallel) {
    int[] order = of(points, parallel);
    int[] ranks = new int[order.length];
    for (int rank = 0; rank < order.length; rank++) {
      ranks[order[rank]] = rank;
    }
    return ranks;
  }
}
