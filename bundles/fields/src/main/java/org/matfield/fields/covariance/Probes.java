package org.matfield.fields.covariance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.matfield.api.mesh.Grid;
import org.matfield.numerics.EarlierNeighbours;
import org.matfield.numerics.Parallel;
import org.matfield.numerics.Points;
import org.matfield.numerics.RandomStream;

/** Chooses the sites on which an expansion's error is measured. */
public final class Probes {
  private static final int ALL_UP_TO = 400;
  private static final int SPREAD = 120;

  /**
   * Above so many sites each probe costs much, and the scattered ones, which are seldom the worst,
   * are fewer.
   */
  private static final int LARGE = 200_000;

  private static final int INNER_ANCHORS = 4;

  /** The axes and the diagonals of a cube's faces and body. */
  private static final int DIRECTIONS = 13;

  private static final int OCTAVES = 64;
  private static final int PARTNERS = 8;

  private Probes() {}

  /**
   * Every site of a small model. Of a large one: the outermost in 26 directions, where truncation
   * costs most; partners of the corners and of some inner sites at distances from the least upward;
   * and a scatter of others.
   *
   * @param positions in correlation lengths
   */
  public static int[] among(Points positions, Parallel parallel) {
    int size = positions.size();
    if (size <= ALL_UP_TO) {
      return IntStream.range(0, size).toArray();
    }
    int[][] found = new int[DIRECTIONS + INNER_ANCHORS][];
    parallel.forEach(
        found.length,
        k -> {
          int[] step = {k % 3 - 1, k / 3 % 3 - 1, k / 9 - 1};
          int[] anchors =
              k < DIRECTIONS
                  ? outermost(positions, step[0], step[1], step[2])
                  : new int[] {scattered(k, size)};
          boolean corner = step[0] * step[1] * step[2] != 0;
          found[k] =
              k < DIRECTIONS && !corner
                  ? anchors
                  : Arrays.stream(anchors)
                      .flatMap(anchor -> Arrays.stream(withPartners(positions, anchor)))
                      .toArray();
        });
    return IntStream.concat(
            Arrays.stream(found).flatMapToInt(Arrays::stream),
            IntStream.range(0, size > LARGE ? SPREAD / 5 : SPREAD)
                .map(k -> scattered(1000 + k, size)))
        .sorted()
        .distinct()
        .toArray();
  }

  /**
   * A grid's corners, points at growing distances from its first corner along each axis and
   * diagonally, and a scatter.
   */
  public static int[] onGrid(Grid grid) {
    IntStream.Builder chosen = IntStream.builder();
    for (int axes = 0; axes < 1 << grid.dimension(); axes++) {
      for (double steps = 1; steps < 2.0 * grid.size(); steps = Math.ceil(1.6 * steps)) {
        int point = 0;
        for (int axis = 0; axis < grid.dimension(); axis++) {
          point =
              point * grid.count(axis)
                  + ((axes >> axis) & 1) * (int) Math.min(steps, grid.count(axis) - 1);
        }
        chosen.add(point);
      }
    }
    IntStream.range(0, SPREAD).forEach(k -> chosen.add(scattered(k, grid.size())));
    return chosen.build().sorted().distinct().toArray();
  }

  /** The two sites that lie closest together, or none if there is only one. */
  public static List<Integer> closestPair(Points positions, Parallel parallel) {
    EarlierNeighbours search =
        new EarlierNeighbours(positions, IntStream.range(0, positions.size()).toArray(), parallel);
    int[] siteOfSlot = search.pointOfSlot();
    List<Integer> pair = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (int slot = 0; slot < siteOfSlot.length; slot++) {
      int site = siteOfSlot[slot];
      for (int other : search.nearest(slot, site, 1)) {
        double square =
            positions.squaredDistance(
                siteOfSlot[other],
                positions.get(site, 0),
                positions.get(site, 1),
                positions.get(site, 2));
        if (square < least) {
          least = square;
          pair = List.of(site, siteOfSlot[other]);
        }
      }
    }
    return pair;
  }

  private static int scattered(int label, int size) {
    return (int) (RandomStream.jitter(label) * size);
  }

  /** The first and the last site along a direction. */
  private static int[] outermost(Points positions, double i, double j, double k) {
    double[] x = positions.axis(0);
    double[] y = positions.axis(1);
    double[] z = positions.axis(2);
    int[] ends = new int[2];
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int site = 0; site < x.length; site++) {
      double along = i * x[site] + j * y[site] + k * z[site];
      if (along < least) {
        least = along;
        ends[0] = site;
      }
      if (along > most) {
        most = along;
        ends[1] = site;
      }
    }
    return ends;
  }

  /**
   * An anchor, and one site from each of several octaves of squared distance up to about two
   * lengths.
   */
  private static int[] withPartners(Points positions, int anchor) {
    int[] byOctave = new int[OCTAVES];
    Arrays.fill(byOctave, -1);
    double x = positions.get(anchor, 0);
    double y = positions.get(anchor, 1);
    double z = positions.get(anchor, 2);
    for (int site = 0; site < positions.size(); site++) {
      int octave = 1 - Math.getExponent(positions.squaredDistance(site, x, y, z));
      if (octave >= 0 && octave < OCTAVES) {
        byOctave[octave] = site;
      }
    }
    int[] partners = Arrays.stream(byOctave).filter(site -> site >= 0).toArray();
    IntStream chosen =
        partners.length <= PARTNERS
            ? Arrays.stream(partners)
            : IntStream.range(0, PARTNERS)
                .map(k -> partners[k * (partners.length - 1) / (PARTNERS - 1)]);
    return IntStream.concat(IntStream.of(anchor), chosen).toArray();
  }
}
