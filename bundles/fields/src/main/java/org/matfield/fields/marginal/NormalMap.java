package org.matfield.fields.marginal;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.matfield.api.spi.Distribution;
import org.matfield.numerics.CubicTable;
import org.matfield.numerics.Exponentials;

/**
 * A distribution's map from a standard normal variable, made fast by a table wherever a table is
 * accurate.
 */
final class NormalMap {
  private static final double REACH = 8;
  private static final int INTERVALS = 1024;
  private static final double PER_INTERVAL = INTERVALS / (2 * REACH);

  /** The error allowed in the table, in standard deviations. */
  private static final double ACCURACY = 1e-7;

  private final Distribution distribution;
  private final @Nullable CubicTable table;

  /** The intervals, near a kink or a bound, where the distribution itself must answer. */
  private final BitSet rough = new BitSet();

  NormalMap(Distribution distribution) {
    this.distribution = distribution;
    if (distribution instanceof Normal || distribution instanceof Lognormal) {
      table = null;
      return;
    }
    table = new CubicTable(distribution::fromNormal, -REACH, REACH, INTERVALS);
    double std = distribution.std();
    double min = distribution.fromNormal(Double.NEGATIVE_INFINITY);
    double max = distribution.fromNormal(Double.POSITIVE_INFINITY);
    for (int i = 0; i < INTERVALS; i++) {
      double middle = (i + 0.5) / PER_INTERVAL - REACH;
      double exact = distribution.fromNormal(middle);
      double room = Math.min(exact - min, max - exact);
      boolean accurate =
          Math.abs(table.at(middle) - exact) <= Math.min(ACCURACY * std, 1e-3 * room);
      if (!accurate) {
        rough.set(Math.max(0, i - 1), i + 2);
      }
    }
  }

  Distribution distribution() {
    return distribution;
  }

  double at(double z) {
    return table != null && Math.abs(z) < REACH && !rough.get((int) ((z + REACH) * PER_INTERVAL))
        ? table.at(z)
        : distribution.fromNormal(z);
  }

  /** Maps the first numbers of an array in place. */
  void apply(double[] values, int count) {
    double mean = distribution.mean();
    if (distribution instanceof Lognormal lognormal) {
      double sigma = lognormal.sigma();
      for (int i = 0; i < count; i++) {
        values[i] = sigma * (values[i] - sigma / 2);
      }
      Exponentials.of(values, count);
      for (int i = 0; i < count; i++) {
        values[i] *= mean;
      }
    } else {
      for (int i = 0; i < count; i++) {
        values[i] = at(values[i]);
      }
    }
  }
}
