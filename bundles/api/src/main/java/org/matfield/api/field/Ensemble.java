package org.matfield.api.field;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.matfield.api.model.Sampling;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The samples of one design, numbered from 1. Thread-safe; it keeps no sample, so memory does not
 * grow with them.
 */
@ProviderType
public interface Ensemble {
  /** The sampling that was asked for. */
  Sampling sampling();

  /** How much of the field the design makes exact. */
  DesignReport design();

  /** Computes one sample. For many, {@link #forEach} is much faster. */
  Sample get(int number);

  /**
   * A new array of all the standard normals behind a sample, from which {@link
   * PreparedField#realise} gives it again.
   */
  double[] allNormals(int number);

  /**
   * Computes the given samples in blocks, and hands them over in the given order on the calling
   * thread.
   */
  void forEach(int[] numbers, Consumer<Sample> action);

  /** Hands over every sample in order. */
  default void forEach(Consumer<Sample> action) {
    forEach(IntStream.rangeClosed(1, sampling().samples()).toArray(), action);
  }
}
