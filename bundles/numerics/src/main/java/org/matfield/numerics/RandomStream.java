package org.matfield.numerics;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Random numbers that depend only on a seed and a path of labels, never on a thread or on what was
 * drawn elsewhere.
 */
public final class RandomStream {
  private final UniformRandomProvider uniform;
  private final ZigguratSampler.NormalizedGaussian normal;

  private RandomStream(long key) {
    uniform = new XoShiRo256PlusPlus(key(key, 0), key(key, 1), key(key, 2), key(key, 3));
    normal = ZigguratSampler.NormalizedGaussian.of(uniform);
  }

  /** The stream of a seed and a label. */
  public static RandomStream of(long seed, long label) {
    return new RandomStream(key(seed, label));
  }

  /** A seed that is independent for each seed and label. */
  public static long key(long seed, long label) {
    return mix(mix(seed) + 0x9e3779b97f4a7c15L * (label + 1));
  }

  /**
   * A number from 0 to below 1 that is fixed for each label, for breaking ties whatever the
   * round-off.
   */
  public static double jitter(long label) {
    return (key(0, label) >>> 11) * 0x1p-53;
  }

  /** SplitMix64's finaliser. */
  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** A uniform number strictly between 0 and 1. */
  public double uniform() {
    return ((uniform.nextLong() >>> 12) + 0.5) * 0x1p-52;
  }

  /** A standard normal number. */
  public double normal() {
    return normal.sample();
  }

  /** So many standard normal numbers. */
  public double[] normals(int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = normal.sample();
    }
    return values;
  }
}
