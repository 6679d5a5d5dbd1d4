package org.matfield.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

  /**
   * The same for the first eighth of very many points, among which a search of the whole tree would
   * meet mostly later ones.
   */
  private @Nullable EarlierNeighbours coarse;

  /** By slot of that: the slot here. */
  private int[] slotOfCoarse = {};

  /** Indexes points, given each one's place in the order. */
  public EarlierNeighbours(Points points, int[] rankOfPoint, Parallel parallel) {
    this(new KdTree(points, parallel), rankOfPoint);
  }

  /** Indexes points in their {@link MaximinOrder}. */
  public static EarlierNeighbours fromCoarseToFine(Points points, Parallel parallel) {
    KdTree tree = new KdTree(points, parallel);
    int[] order = MaximinOrder.slots(tree, parallel);
    int[] rankOfPoint = new int[order.length];
    for (int rank = 0; rank < order.length; rank++) {
      rankOfPoint[tree.original[order[rank]]] = rank;
    }
    return new EarlierNeighbours(tree, rankOfPoint).withCoarse(order, parallel);
  }

  private EarlierNeighbours withCoarse(int[] slotOfRank, Parallel parallel) {
    if (slotOfRank.length > 50_000) {
      int[] first = Arrays.copyOf(slotOfRank, slotOfRank.length / 8);
      EarlierNeighbours fewer =
          new EarlierNeighbours(
              tree.points.select(first), IntStream.range(0, first.length).toArray(), parallel);
      slotOfCoarse = Arrays.stream(fewer.tree.original).map(rank -> first[rank]).toArray();
      int[] own = new int[first.length];
      IntStream.range(0, own.length).forEach(slot -> own[fewer.ranks[slot]] = slot);
      coarse = fewer.withCoarse(own, parallel);
    }
    return this;
  }

  /** A slot's place in the order. */
  public int rank(int slot) {
    return ranks[slot];
  }

  private EarlierNeighbours(KdTree tree, int[] rankOfPoint) {
    this.tree = tree;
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
    if (before <= slotOfCoarse.length) {
      return nearest(tree.points, slot, before, count, ALL_ROUND, Double.POSITIVE_INFINITY);
    }
    Search search =
        new Search(
            tree.points,
            slot,
            before,
            Math.min(count, before),
            ALL_ROUND,
            Double.POSITIVE_INFINITY);
    if (search.found.length > 0) {
      search.climbFrom(slot);
    }
    return search.found;
  }

  /**
   * The same for any position, within a sector and a distance.
   *
   * @param sector {@link #ALL_ROUND}, or one of the {@link #SECTORS}: 2a for the points that lie
   *     mainly up axis a, and 2a + 1 for those mainly down it
   */
  public int[] nearest(
      Points points, int point, int before, int count, int sector, double squaredReach) {
    if (coarse != null && before <= slotOfCoarse.length) {
      int[] found = coarse.nearest(points, point, before, count, sector, squaredReach);
      Arrays.setAll(found, k -> slotOfCoarse[found[k]]);
      return found;
    }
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

    /**
     * Visits a slot's own leaf and then ever larger boxes round it, until nothing outside can be
     * near enough.
     */
    void climbFrom(int slot) {
      int node = 1;
      while (node < tree.firstLeaf) {
        node = slot < tree.end(2 * node) ? 2 * node : 2 * node + 1;
      }
      for (visit(node); node > 1 && !tree.encloses(node, x, y, z, reach); node /= 2) {
        if (distanceTo(node ^ 1) < reach) {
          visit(node ^ 1);
        }
      }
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
