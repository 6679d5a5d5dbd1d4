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
   * Errors of coarse indices spread to all later ones, so these get three times the neighbours, and
   * the coarser half twice.
   */
  private static final int COARSE = 2000;

  final int[] slotOfRank;
  final int[] rankOfSlot;
  final int[] indexOfSlot;
  final int[] slotOfIndex;

  /**
   * The neighbours' slots, nearest first, in order of rank, so that a solve reads them straight
   * through.
   */
  final int[] neighbours;

  /** By rank: where its neighbours start. */
  final int[] starts;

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
    starts = new int[size + 1];
    int coarse = Math.min(COARSE, sites / 8) * fields;
    for (int rank = 0; rank < size; rank++) {
      starts[rank + 1] =
          Math.addExact(
              starts[rank],
              Math.min(rank, perField * fields * (rank < coarse ? 3 : rank < size / 2 ? 2 : 1)));
    }
    neighbours = new int[starts[size]];
    workspace
        .parallel()
        .forEachTile(
            size,
            4096,
            (from, count) -> {
              workspace.report("Finding neighbours", from / (double) size);
              for (int slot = from; slot < from + count; slot++) {
                int rank = rankOfSlot[slot];
                int[] found = search.nearest(slot, rank, starts[rank + 1] - starts[rank]);
                System.arraycopy(found, 0, neighbours, starts[rank], found.length);
              }
            });
  }

  int size() {
    return slotOfRank.length;
  }

  /**
   * The part of the pattern that some indices depend on, directly or not. A <em>place</em> is a
   * position in it.
   */
  final class Ancestry {
    /** Ascending. */
    final int[] ranks;

    /** The places of the indices that it is of. */
    final int[] given;

    /** The neighbours' places, and by place where those start. */
    final int[] neighbours;

    final int[] starts;

    private Ancestry(int[] ranks, int[] indices) {
      this.ranks = ranks;
      int[] all = Neighbourhoods.this.starts;
      int[] placeOfSlot = new int[size()];
      starts = new int[ranks.length + 1];
      for (int place = 0; place < ranks.length; place++) {
        placeOfSlot[slotOfRank[ranks[place]]] = place;
        starts[place + 1] = starts[place] + all[ranks[place] + 1] - all[ranks[place]];
      }
      given = Arrays.stream(indices).map(index -> placeOfSlot[slotOfIndex[index]]).toArray();
      neighbours = new int[starts[ranks.length]];
      for (int place = 0; place < ranks.length; place++) {
        for (int k = starts[place]; k < starts[place + 1]; k++) {
          neighbours[k] =
              placeOfSlot[Neighbourhoods.this.neighbours[all[ranks[place]] + k - starts[place]]];
        }
      }
    }
  }

  Ancestry ancestry(int[] indices) {
    BitSet ranks = new BitSet(size());
    Arrays.stream(indices).forEach(index -> ranks.set(rankOfSlot[slotOfIndex[index]]));
    for (int rank = ranks.length() - 1; rank >= 0; rank = ranks.previousSetBit(rank - 1)) {
      for (int k = starts[rank]; k < starts[rank + 1]; k++) {
        ranks.set(rankOfSlot[neighbours[k]]);
      }
    }
    return new Ancestry(ranks.stream().toArray(), indices);
  }
}
