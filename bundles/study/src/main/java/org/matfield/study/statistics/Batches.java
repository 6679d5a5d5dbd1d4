package org.matfield.study.statistics;

import java.util.List;
import java.util.function.IntPredicate;
import org.matfield.api.model.Sampling;

/** Chooses how a study splits its samples. */
public final class Batches {
  /** Fewer batches widen the intervals, and more make each less exact. */
  private static final List<Integer> PREFERRED = List.of(5, 6, 7, 8, 4, 9, 10, 3);

  /** A smaller batch is not preconditioned. */
  private static final int LEAST_EXACT = 16;

  private static final int LEAST_STRATIFIED = 4;

  private Batches() {}

  /**
   * The same samples in a few batches of a size that suits their design, or in one if their number
   * has no such divisor.
   */
  public static Sampling choose(Sampling given) {
    IntPredicate fits =
        switch (given.design()) {
          case MIRRORED -> size -> size >= LEAST_EXACT && size % 2 == 0;
          case TRIGONOMETRIC ->
              size -> size >= Math.max(LEAST_EXACT, 4L * given.cosines().orElse(1));
          case LATIN_HYPERCUBE, SOBOL -> size -> size >= LEAST_STRATIFIED;
          case RANDOM, FILE -> size -> false;
        };
    return given.withBatches(
        PREFERRED.stream()
            .filter(count -> given.samples() % count == 0 && fits.test(given.samples() / count))
            .findFirst()
            .orElse(1));
  }
}
