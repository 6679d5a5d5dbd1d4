package org.matfield.numerics;

import java.util.function.IntConsumer;

/** Runs numbered tasks, perhaps at the same time. A task's result must not depend on its thread. */
@FunctionalInterface
public interface Parallel {
  /** Runs them in order on the calling thread. */
  Parallel SERIAL =
      (count, task) -> {
        for (int i = 0; i < count; i++) {
          task.accept(i);
        }
      };

  /** Runs tasks {@code 0} to {@code count - 1} and waits for them all. */
  void forEach(int count, IntConsumer task);

  /** Cuts {@code 0} to {@code size - 1} into consecutive tiles, and runs a task for each. */
  default void forEachTile(int size, int tile, TileTask task) {
    forEach(
        (int) ((size + tile - 1L) / tile),
        i -> task.run(i * tile, Math.min(tile, size - i * tile)));
  }

  /** Work on a run of indices. */
  @FunctionalInterface
  interface TileTask {
    /** Works on {@code count} indices that start at {@code from}. */
    void run(int from, int count);
  }
}
