package org.matfield.numerics;

import java.util.Arrays;

/** Finds a point's nearest neighbours among those that come before it in an order. */
public final class EarlierNeighbours {
  /** Stands for no sector. */
  public static final int ALL_ROUND = -1;

  /** The number of sectors round a position. */
  public static final int SECTORS = 6;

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
    return nearest(tree.points, slot, before, count, ALL_ROUND, Double.POSITIVE_INFINITY);
  }

  /**
   * The same for any position, within a sector and a distance.
   *
   * @param sector {@link #ALL_ROUND}, or one of the {@link #SECTORS}: 2a for the points that lie
   *     mainly up axis a, and 2a + 1 for those mainly down it
   */
  public int[] nearest(
      Points points, int point, int before, int count, int sector, double squaredReach) {
    Search search =
        new Search(points, point, before, Math.min(count, before), sector, squaredReach);
    if (search.found.length > 0) {
      search.visit(1);
    }
    return search.size == search.found.length
        ? search.found
        : Arrays.copyOf(search.found, search.size);
  }

  private final class Search {
    private final double x;
    private final double y;
    private final double z;
    private final int before;
    private final int[] found;
    private final double[] distances;
    private int size;
    private final int sector;
    private double reach;

    Search(Points points, int point, int before, int count, int sector, double reach) {
      x = points.get(point, 0);
      y = points.get(point, 1);
      z = points.get(point, 2);
      this.before = before;
      this.sector = sector;
      this.reach = reach;
      found = new int[count];
      distances = new double[count];
    }

    void visit(int node) {
      if (node >= tree.firstLeaf) {
        for (int slot = tree.start(node); slot < tree.end(node); slot++) {
          if (ranks[slot] < before && (sector == ALL_ROUND || holds(slot))) {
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

    private boolean holds(int slot) {
      double dx = tree.points.get(slot, 0) - x;
      double dy = tree.points.get(slot, 1) - y;
      double dz = tree.points.get(slot, 2) - z;
      double along = (sector % 2 == 0 ? 1 : -1) * (sector < 2 ? dx : sector < 4 ? dy : dz);
      return along > 0 && along >= Math.max(Math.abs(dx), Math.max(Math.abs(dy), Math.abs(dz)));
    }

    private double distanceTo(int node) {
      return earliest[node] < before && (sector == ALL_ROUND || tree.meets(node, sector, x, y, z))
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
