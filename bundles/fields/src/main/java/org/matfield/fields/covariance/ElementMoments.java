package org.matfield.fields.covariance;

import java.util.concurrent.atomic.AtomicLongArray;
import org.matfield.numerics.Parallel;
import org.matfield.numerics.Points;
import org.matfield.numerics.RandomStream;

/**
 * The sites' second moments, which of them have the same shape, and a memory of the integrals over
 * pairs of them. Thread-safe.
 */
final class ElementMoments {
  /** Shapes and offsets are the same if they agree to about this many bits of an element's size. */
  private static final int BITS = 20;

  private static final int MEMORY = 1 << 18;
  final Sites sites;

  /**
   * By site: the lower Cholesky factor of the covariance of a point in it, as xx, yx, zx, yy, zy
   * and zz.
   */
  private final float[] spreads;

  /** By site: the first site of its shape. */
  private final int[] twins;

  /**
   * Pairs of a value's bits and those bits mixed with its key, so that half a pair is never taken
   * for a whole one.
   */
  private final AtomicLongArray memory = new AtomicLongArray(2 * MEMORY);

  ElementMoments(Sites sites, Parallel parallel) {
    this.sites = sites;
    sites.points();
    spreads = new float[6 * sites.size()];
    long[] shapes = new long[sites.size()];
    parallel.forEachTile(
        shapes.length,
        4096,
        (from, count) -> {
          for (int site = from; site < from + count; site++) {
            double[] rule = rule(site, 2);
            measure(site, rule);
            double step = step(site);
            for (int i = 0; i < rule.length; i++) {
              shapes[site] =
                  RandomStream.key(shapes[site], Math.round(rule[i] / (i % 4 == 3 ? 1e-6 : step)));
            }
            shapes[site] = RandomStream.key(shapes[site], Math.getExponent(step));
          }
        });
    // A regular mesh has few shapes, so a small table that forgets finds nearly all repeats.
    twins = new int[shapes.length];
    int[] seen = new int[4096];
    for (int site = 0; site < shapes.length; site++) {
      int place = (int) shapes[site] & (seen.length - 1);
      seen[place] = shapes[seen[place]] == shapes[site] ? seen[place] : site;
      twins[site] = seen[place];
    }
  }

  /** A site's Gauss rule about its centroid. */
  double[] rule(int site, int order) {
    double[] rule = sites.quadrature(site, order);
    Points centroids = sites.points();
    for (int i = 0; i < rule.length; i++) {
      rule[i] -= i % 4 == 3 ? 0 : centroids.get(site, i % 4);
    }
    return rule;
  }

  private void measure(int site, double[] rule) {
    double[][] moments = new double[3][3];
    for (int q = 0; q < rule.length; q += 4) {
      for (int a = 0; a < 3; a++) {
        for (int b = 0; b < 3; b++) {
          moments[a][b] += rule[q + 3] * rule[q + a] * rule[q + b];
        }
      }
    }
    double least = 1e-10 * (moments[0][0] + moments[1][1] + moments[2][2]);
    for (int column = 0, at = 6 * site; column < 3; column++) {
      double root =
          moments[column][column] > least
              ? Math.sqrt(moments[column][column])
              : Double.POSITIVE_INFINITY;
      for (int a = column; a < 3; a++) {
        spreads[at++] = (float) (moments[a][column] / root);
        for (int b = column + 1; a > column && b < 3; b++) {
          moments[a][b] -= moments[a][column] * moments[b][column] / (root * root);
        }
      }
    }
  }

  /** One entry of a site's factor; 0 above the diagonal. */
  double spread(int site, int axis, int column) {
    return axis < column ? 0 : spreads[6 * site + (column == 0 ? 0 : column + 1) + axis];
  }

  /** The power of two to which a site's distances are rounded. */
  double step(int site) {
    return Math.scalb(
        1.0,
        Math.max(
                -900,
                Math.getExponent(
                    1.2345 * (spreads[6 * site] + spreads[6 * site + 3] + spreads[6 * site + 5])))
            - BITS);
  }

  int twin(int site) {
    return twins[site];
  }

  /** The value that was kept under a key, or NaN. */
  double recall(long key) {
    int place = 2 * ((int) key & (MEMORY - 1));
    long bits = memory.getOpaque(place);
    return (memory.getOpaque(place + 1) ^ bits) == key ? Double.longBitsToDouble(bits) : Double.NaN;
  }

  void keep(long key, double value) {
    int place = 2 * ((int) key & (MEMORY - 1));
    long bits = Double.doubleToRawLongBits(value);
    memory.setOpaque(place, bits);
    memory.setOpaque(place + 1, bits ^ key);
  }
}
