package org.matfield.numerics;

import java.util.Arrays;

/** Orders indices by their values. */
public final class Ranking {
  private Ranking() {}

  /** The indices of an array from its largest value down; equal values keep their order. */
  public static int[] descending(double[] values) {
    Integer[] order = new Integer[values.length];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, (i, j) -> Double.compare(values[j], values[i]));
    return Arrays.stream(order).mapToInt(Integer::intValue).toArray();
  }
}
