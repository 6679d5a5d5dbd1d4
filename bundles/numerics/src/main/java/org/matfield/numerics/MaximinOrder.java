package org.matfield.numerics;

import java.util.Arrays;

/** Orders points from coarse to fine: each is the one farthest from all before it. */
public final class MaximinOrder {
  private static final double TAKEN = -1;

  /**
   * Of more points than this, all but so small a share are ordered in boxes of about so many, each
   * by itself.
   */
  private static final int EXACT_UP_TO = 16_384;

  private static final int COARSE_SHARE = 32;
  private static final int BOX = 4096;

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
    KdTree tree = new KdTree(points, parallel);
    return Arrays.stream(slots(tree, parallel)).map(slot -> tree.original[slot]).toArray();
  }

  /**
   * The slots of a tree, in order. Among very many, the fine points of one box take no notice of
   * those of the next, which hardly changes their gaps and keeps the work in the cache.
   */
  static int[] slots(KdTree tree, Parallel parallel) {
    MaximinOrder search = new MaximinOrder(tree);
    int size = tree.original.length;
    int[] order = new int[size];
    int coarse = Math.min(size, Math.max(EXACT_UP_TO, size / COARSE_SHARE));
    for (int i = 0; i < coarse; i++) {
      order[i] = search.farthest(1);
      search.take(order[i], 1);
    }
    if (coarse == size) {
      return order;
    }
    int boxes = Integer.highestOneBit(size / BOX);
    long[] byGap = new long[size];
    parallel.forEach(
        boxes,
        box -> {
          int root = boxes + box;
          for (int at = tree.start(root); search.widest[root] != TAKEN; at++) {
            int slot = search.farthest(root);
            byGap[at] = -((Float.floatToIntBits((float) search.gaps[slot]) + 1L) << 32) + slot;
            search.take(slot, root);
          }
        });
    Arrays.sort(byGap);
    for (int i = coarse; i < size; i++) {
      order[i] = (int) byGap[i - coarse];
    }
    return order;
  }

  private int farthest(int root) {
    int node = root;
    while (node < tree.firstLeaf) {
      node = widest[2 * node] >= widest[2 * node + 1] ? 2 * node : 2 * node + 1;
    }
    int slot = tree.start(node);
    while (gaps[slot] != widest[node]) {
      slot++;
    }
    return slot;
  }

  private void take(int slot, int root) {
    int node = root;
    while (node < tree.firstLeaf) {
      node = slot < tree.end(2 * node) ? 2 * node : 2 * node + 1;
    }
    gaps[slot] = TAKEN;
    double x = tree.points.get(slot, 0);
    double y = tree.points.get(slot, 1);
    double z = tree.points.get(slot, 2);
    narrow(node, x, y, z);
    for (; node > root; node /= 2) {
      narrowIfNear(node ^ 1, x, y, z);
      widest[node / 2] = Math.max(widest[node], widest[node ^ 1]);
    }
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
