package org.matfield.formats.text;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/** A growing list of ints. */
public final class IntList {
  private int[] values = new int[2];
  private int size;

  /** An empty list. */
  public IntList() {}

  /** Appends a value. */
  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Math.multiplyExact(2, size));
    }
    values[size++] = value;
  }

  /** The values. */
  public IntStream stream() {
    return Arrays.stream(values, 0, size);
  }

  /** The number of values. */
  public int size() {
    return size;
  }

  /** A value, by its position. */
  public int get(int index) {
    return values[Objects.checkIndex(index, size)];
  }
}
