package org.matfield.fields.spectral;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.matfield.api.mesh.Grid;
import org.matfield.fields.covariance.Sites;
import org.matfield.numerics.Parallel;

/**
 * Reads lattice values off at the sites by cubic interpolation, and tells exactly what covariance
 * that gives.
 */
final class Interpolation {
  private final FourierLattice lattice;
  private final Sites sites;
  private final int[] counts;

  /** The sites before this one lie on nodes. */
  final int firstBetween;

  /** By axis: the lattice positions of the later sites. */
  private final double[][] positions = new double[3][];

  Interpolation(FourierLattice lattice, Sites sites) {
    this.lattice = lattice;
    this.sites = sites;
    counts = lattice.counts();
    firstBetween = lattice.aligned ? sites.elementCount() : 0;
    Arrays.setAll(
        positions,
        axis ->
            IntStream.range(firstBetween, sites.size())
                .mapToDouble(site -> lattice.position(site, axis))
                .toArray());
  }

  /** Lagrange's weights of the four nodes around a position. */
  private static void weights(double position, double[] into) {
    double t = position - Math.floor(position);
    into[0] = -t * (t - 1) * (t - 2) / 6;
    into[1] = (t + 1) * (t - 1) * (t - 2) / 2;
    into[2] = -(t + 1) * t * (t - 2) / 2;
    into[3] = (t + 1) * t * (t - 1) / 6;
  }

  /**
   * The weight that each of seven lags, from {@link #firstLag} up, has in the covariance of two
   * positions.
   */
  static double[] taps(double from, double to) {
    double[] a = new double[4];
    double[] b = new double[4];
    weights(from, a);
    weights(to, b);
    double[] taps = new double[7];
    for (int i = 0; i < 16; i++) {
      taps[3 + i % 4 - i / 4] += a[i / 4] * b[i % 4];
    }
    return taps;
  }

  static int firstLag(double from, double to) {
    return (int) (Math.floor(to) - Math.floor(from)) - 3;
  }

  /** A new array of the values at all sites, or the lattice's own if the two are the same. */
  double[] read(double[] nodes, Parallel parallel) {
    double[] values =
        lattice.aligned ? ownNodes(nodes, (Grid) sites.mesh()) : new double[sites.size()];
    parallel.forEachTile(
        sites.size() - firstBetween,
        8192,
        (from, count) -> {
          double[][] weights = new double[3][4];
          int[][] indices = new int[3][4];
          for (int i = from; i < from + count; i++) {
            for (int axis = 0; axis < 3; axis++) {
              weights(positions[axis][i], weights[axis]);
              wrap((int) Math.floor(positions[axis][i]) - 1, counts[axis], indices[axis]);
            }
            values[firstBetween + i] = sum(nodes, weights, indices);
          }
        });
    return values;
  }

  private static void wrap(int first, int count, int[] into) {
    for (int i = 0, index = Math.floorMod(first, count);
        i < into.length;
        i++, index = index + 1 == count ? 0 : index + 1) {
      into[i] = index;
    }
  }

  private double sum(double[] nodes, double[][] weights, int[][] indices) {
    double[] inner = weights[2];
    int[] along = indices[2];
    double sum = 0;
    for (int i = 0; i < inner.length; i++) {
      for (int j = 0; j < inner.length; j++) {
        double weight = weights[0][i] * weights[1][j];
        if (weight != 0) {
          int row = (indices[0][i] * counts[1] + indices[1][j]) * counts[2];
          double line = 0;
          for (int k = 0; k < inner.length; k++) {
            line += inner[k] * nodes[row + along[k]];
          }
          sum += weight * line;
        }
      }
    }
    return sum;
  }

  private double[] ownNodes(double[] nodes, Grid grid) {
    int[] own =
        IntStream.range(0, 3).map(axis -> axis < grid.dimension() ? grid.count(axis) : 1).toArray();
    if (Arrays.equals(own, counts) && firstBetween == sites.size()) {
      return nodes;
    }
    double[] values = new double[sites.size()];
    for (int row = 0; row < own[0] * own[1]; row++) {
      int start = (row / own[1] % counts[0] * counts[1] + row % own[1] % counts[1]) * counts[2];
      if (counts[2] == 1) {
        Arrays.fill(values, row * own[2], (row + 1) * own[2], nodes[start]);
      } else {
        System.arraycopy(nodes, start, values, row * own[2], own[2]);
      }
    }
    return values;
  }

  /**
   * The covariance of what is read at two sites, given that of the lattice's values at each lag.
   */
  double covariance(double[] byLag, int from, int to) {
    double[][] taps = new double[3][];
    int[][] lags = new int[3][7];
    for (int axis = 0; axis < 3; axis++) {
      double u = position(from, axis);
      double v = position(to, axis);
      taps[axis] = taps(u, v);
      wrap(firstLag(u, v), counts[axis], lags[axis]);
    }
    return sum(byLag, taps, lags);
  }

  private double position(int site, int axis) {
    return site < firstBetween
        ? Math.rint(lattice.position(site, axis))
        : positions[axis][site - firstBetween];
  }

  /** Adds a weight to the nodes around a site, as the transpose of reading them. */
  void spread(int site, double weight, double[] nodes) {
    double[][] weights = new double[3][4];
    int[][] indices = new int[3][4];
    for (int axis = 0; axis < 3; axis++) {
      weights(position(site, axis), weights[axis]);
      wrap((int) Math.floor(position(site, axis)) - 1, counts[axis], indices[axis]);
    }
    for (int n = 0; n < 64; n++) {
      nodes[
              (indices[0][n / 16] * counts[1] + indices[1][n / 4 % 4]) * counts[2]
                  + indices[2][n % 4]] +=
          weight * weights[0][n / 16] * weights[1][n / 4 % 4] * weights[2][n % 4];
    }
  }
}
