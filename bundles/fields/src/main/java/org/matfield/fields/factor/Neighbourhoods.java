package org.matfield.fields.factor;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.matfield.fields.covariance.Covariance;
import org.matfield.numerics.EarlierNeighbours;
import org.matfield.numerics.MaximinOrder;
import org.matfield.numerics.Points;

/**
 * The pattern of a sparse factor: the indices of a covariance from coarse to fine, each with its
 * nearest earlier neighbours. A <em>rank</em> is a place in that order; a <em>slot</em> is a place
 * in memory, where near indices lie together.
 */
final class Neighbourhoods {
  /**
   * The coarsest indices carry the long-range correlation and are few, so they get more neighbours.
   */
  private static final int COARSE = 2000;

  final int[] slotOfRank;
  final int[] rankOfSlot;
  final int[] indexOfSlot;
  final int[] slotOfIndex;

  /** By slot: the neighbours' slots, nearest first. */
  final int[][] neighbours;

  Neighbourhoods(Covariance covariance, int perField, Workspace workspace) {
    int size = covariance.size();
    int fields = covariance.fields();
    int sites = size / fields;
    Points positions = covariance.positions();
    workspace.report("Ordering the elements", 0);
    int[] siteOrder =
        MaximinOrder.of(
            fields == 1 ? positions : positions.select(IntStream.range(0, sites).toArray()),
            workspace.parallel());
    int[] rankOfIndex = new int[size];
    for (int rank = 0; rank < size; rank++) {
      rankOfIndex[rank % fields * sites + siteOrder[rank / fields]] = rank;
    }
    EarlierNeighbours search = new EarlierNeighbours(positions, rankOfIndex, workspace.parallel());
    indexOfSlot = search.pointOfSlot();
    slotOfRank = new int[size];
    rankOfSlot = new int[size];
    slotOfIndex = new int[size];
    for (int slot = 0; slot < size; slot++) {
      slotOfIndex[indexOfSlot[slot]] = slot;
      rankOfSlot[slot] = rankOfIndex[indexOfSlot[slot]];
      slotOfRank[rankOfSlot[slot]] = slot;
    }
    neighbours = new int[size][];
    workspace
        .parallel()
        .forEachTile(
            size,
            4096,
            (from, count) -> {
              workspace.report("Finding neighbours", from / (double) size);
              for (int slot = from; slot < from + count; slot++) {
                int rank = rankOfSlot[slot];
                neighbours[slot] =
                    search.nearest(
                        slot, rank, perField * fields * (rank < COARSE * fields ? 3 : 1));
              }
            });
  }

  int size() {
    return slotOfRank.length;
  }

  /** The ranks that the given indices depend on, directly or not, ascending. */
  int[] ancestors(int[] indices) {
    BitSet ranks = new BitSet(size());
    Arrays.stream(indices).forEach(index -> ranks.set(rankOfSlot[slotOfIndex[index]]));
    for (int rank = ranks.length() - 1; rank >= 0; rank = ranks.previousSetBit(rank - 1)) {
      for (int neighbour : neighbours[slotOfRank[rank]]) {
        ranks.set(rankOfSlot[neighbour]);
      }
    }
    return ranks.stream().toArray();
  }
}
