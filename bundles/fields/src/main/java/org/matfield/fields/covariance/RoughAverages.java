package org.matfield.fields.covariance;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.matfield.fields.correlation.Kernel;
import org.matfield.fields.marginal.Nataf;
import org.matfield.numerics.Points;
import org.matfield.numerics.RandomStream;

/**
 * Covariances of two fields' local averages, for a batch of pairs of elements. Away from the
 * correlation's kink, its value at the centroids is corrected to second order from the elements'
 * moments. Near the kink a pair needs the Gauss rule of both, and that is remembered, since pairs
 * recur. One thread uses it.
 */
final class RoughAverages {
  /** A pair is far beyond so many times the sum of its radii, each √3 standard deviations. */
  private static final double FAR = 1.25;

  /** Below this sum of radii, in lengths, a jump in curvature costs less than 0.0002. */
  private static final double SMALL = 0.1;

  private static final double ROOT_3 = Math.sqrt(3);
  private static final int RECENT = 1024;

  private final ElementMoments moments;
  private final Points centroids;
  private final Kernel kernel;
  private final Nataf correction;
  private final int order;
  private final double factor;
  private final double[] shift = new double[3];
  private final long label;

  /**
   * The separations that await their correlations, in lengths, with the weight of each and the
   * entry that it adds to.
   */
  private double[][] lags = new double[4][256];

  private int[] targets = new int[256];
  private int pending;

  /** By entry: its sum so far, and the key to keep it under, or 0. */
  private double[] sums = new double[64];

  private long[] keys = new long[64];
  private int entries;
  private final @Nullable Element[] recent = new Element[RECENT];

  /** A site in lengths. */
  private final class Element {
    final int site;
    final double[] centre = new double[3];

    /** Three axes of its scatter, each √3 standard deviations long. */
    final double[][] arms = new double[3][3];

    final double[] reach = new double[3];
    final double radius;
    final double step;
    private double @Nullable [] rule;

    Element(int site) {
      this.site = site;
      step = moments.step(moments.twin(site));
      for (int axis = 0; axis < 3; axis++) {
        centre[axis] =
            kernel.scaled(
                axis, centroids.get(site, 0), centroids.get(site, 1), centroids.get(site, 2));
        for (int arm = 0; arm < 3; arm++) {
          arms[arm][axis] =
              ROOT_3
                  * kernel.scaled(
                      axis,
                      moments.spread(site, 0, arm),
                      moments.spread(site, 1, arm),
                      moments.spread(site, 2, arm));
          reach[axis] += arms[arm][axis] * arms[arm][axis];
        }
      }
      radius = Math.sqrt(reach[0] + reach[1] + reach[2]);
    }

    /** The variance of a point's product with a vector. */
    double spreadAlong(double x, double y, double z) {
      double sum = 0;
      for (double[] arm : arms) {
        double part = arm[0] * x + arm[1] * y + arm[2] * z;
        sum += part * part;
      }
      return sum / 3;
    }

    /**
     * That of the first site of its shape, so that no result depends on which pair was met first.
     */
    double[] rule() {
      if (rule == null) {
        double[] given = moments.rule(moments.twin(site), order);
        rule = given.clone();
        for (int i = 0; i < given.length; i++) {
          int q = i - i % 4;
          rule[i] =
              i % 4 == 3 ? given[i] : kernel.scaled(i % 4, given[q], given[q + 1], given[q + 2]);
        }
      }
      return rule;
    }
  }

  RoughAverages(
      ElementMoments moments,
      StationaryTarget target,
      int first,
      int second,
      Nataf correction,
      int order) {
    this.moments = moments;
    this.correction = correction;
    this.order = order;
    centroids = moments.sites.points();
    kernel = target.kernel(first);
    factor = target.coefficient(first, second);
    Arrays.setAll(
        shift,
        axis ->
            kernel.scaled(
                axis,
                target.shift(first, second, 0),
                target.shift(first, second, 1),
                target.shift(first, second, 2)));
    label =
        RandomStream.key(
            RandomStream.key(first, second), correction.equals(Nataf.IDENTITY) ? order : -order);
  }

  private Element element(int site) {
    int place = (site * 0x9e3779b9) >>> 22;
    Element known = recent[place];
    if (known == null || known.site != site) {
      known = new Element(site);
      recent[place] = known;
    }
    return known;
  }

  /** Adds the covariance of the first field at one site with the second at another. */
  void add(int site, int other) {
    if (entries == sums.length) {
      sums = Arrays.copyOf(sums, 2 * entries);
      keys = Arrays.copyOf(keys, 2 * entries);
    }
    Element a = element(site);
    Element b = element(other);
    sums[entries] = 0;
    keys[entries] = 0;
    double x = b.centre[0] - a.centre[0] - shift[0];
    double y = b.centre[1] - a.centre[1] - shift[1];
    double z = b.centre[2] - a.centre[2] - shift[2];
    double far = FAR * (a.radius + b.radius);
    double square = x * x + y * y + z * z;
    if (kernel.isRadial()
        && square > far * far
        && !straddlesRange(
            a.radius + b.radius,
            square)) { // Two distances with the mean and the variance of the pair's.
      double along = (a.spreadAlong(x, y, z) + b.spreadAlong(x, y, z)) / square;
      double mean = Math.sqrt(square + (a.radius * a.radius + b.radius * b.radius) / 3 - along);
      double std = Math.sqrt(along);
      push(mean + std, 0, 0, 0.5);
      push(mean - std, 0, 0, 0.5);
    } else if (!kernel.isRadial()
        && clears(a, b, 0, x)
        && clears(a, b, 1, y)
        && clears(a, b, 2, z)) {
      push(x, y, z, 1 - addArms(a, x, y, z) - addArms(b, x, y, z));
    } else {
      addNear(a, b);
    }
    entries++;
  }

  /** Whether a pair that is not small has points on both sides of the correlation's end. */
  private boolean straddlesRange(double radii, double square) {
    return radii > SMALL && kernel.endsAtOneLength() && Math.abs(Math.sqrt(square) - 1) < radii;
  }

  /**
   * Whether a pair keeps clear of the kink that a separable correlation has along a whole plane.
   */
  private static boolean clears(Element a, Element b, int axis, double lag) {
    return Math.abs(lag) >= FAR * (Math.sqrt(a.reach[axis]) + Math.sqrt(b.reach[axis]));
  }

  /** Adds the ends of an element's arms, and returns their weight. */
  private double addArms(Element element, double x, double y, double z) {
    double weight = 0;
    for (double[] arm : element.arms) {
      if (arm[0] != 0 || arm[1] != 0 || arm[2] != 0) {
        push(x + arm[0], y + arm[1], z + arm[2], 1.0 / 6);
        push(x - arm[0], y - arm[1], z - arm[2], 1.0 / 6);
        weight += 1.0 / 3;
      }
    }
    return weight;
  }

  private void addNear(Element a, Element b) {
    double step = Math.max(a.step, b.step);
    double[] lag = new double[3];
    long key =
        label
            + 0x9e3779b97f4a7c15L * moments.twin(a.site)
            + 0xbf58476d1ce4e5b9L * moments.twin(b.site);
    for (int axis = 0; axis < 3; axis++) {
      long steps = Math.round((centroids.get(b.site, axis) - centroids.get(a.site, axis)) / step);
      key = RandomStream.key(key, steps);
      lag[axis] = steps * step;
    }
    double known = moments.recall(key);
    if (!Double.isNaN(known)) {
      sums[entries] = known;
      return;
    }

    keys[entries] = key;
    double[] from = a.rule();
    double[] to = b.rule();
    double x = kernel.scaled(0, lag[0], lag[1], lag[2]) - shift[0];
    double y = kernel.scaled(1, lag[0], lag[1], lag[2]) - shift[1];
    double z = kernel.scaled(2, lag[0], lag[1], lag[2]) - shift[2];
    for (int p = 0; p < from.length; p += 4) {
      if (to.length / 4 > targets.length) {
        flush();
        lags = new double[4][to.length / 4];
        targets = new int[to.length / 4];
      }
      pushAll(x - from[p], y - from[p + 1], z - from[p + 2], from[p + 3], to);
    }
  }

  private void pushAll(double x, double y, double z, double weight, double[] rule) {
    if (pending + rule.length / 4 > targets.length) {
      flush();
    }
    double[] xs = lags[0];
    double[] ys = lags[1];
    double[] zs = lags[2];
    double[] weights = lags[3];
    int at = pending;
    for (int q = 0; q < rule.length; q += 4, at++) {
      xs[at] = x + rule[q];
      ys[at] = y + rule[q + 1];
      zs[at] = z + rule[q + 2];
      weights[at] = weight * rule[q + 3];
      targets[at] = entries;
    }
    pending = at;
  }

  private void push(double x, double y, double z, double weight) {
    if (pending == targets.length) {
      flush();
    }
    lags[0][pending] = x;
    lags[1][pending] = y;
    lags[2][pending] = z;
    lags[3][pending] = weight;
    targets[pending++] = entries;
  }

  private void flush() {
    double[] values = lags[0];
    kernel.atScaledLags(new Points(lags[0], lags[1], lags[2]), pending, values);
    for (int i = 0; factor != 1 && i < pending; i++) {
      values[i] *= factor;
    }
    correction.toGaussian(values, pending);
    double[] weights = lags[3];
    for (int i = 0; i < pending; i++) {
      sums[targets[i]] += weights[i] * values[i];
    }
    pending = 0;
  }

  /** Stores the covariances that were added, in their order, and starts afresh. */
  void store(double[] into) {
    flush();
    for (int i = 0; i < entries; i++) {
      if (keys[i] != 0) {
        moments.keep(keys[i], sums[i]);
      }
    }
    System.arraycopy(sums, 0, into, 0, entries);
    entries = 0;
  }
}
