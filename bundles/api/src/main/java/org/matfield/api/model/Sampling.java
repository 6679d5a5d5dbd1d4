package org.matfield.api.model;

import java.util.Optional;
import java.util.OptionalInt;
import org.matfield.api.InputException;

/**
 * How many samples to draw, and how to choose their standard normal variables.
 *
 * @param design how the samples relate to each other
 * @param samples their number
 * @param seed fixes every random choice
 * @param batches the number of equal, independent, consecutive designs that the samples are split
 *     into
 * @param cosines the trigonometric design's cosines for each variable; by default the most that the
 *     samples allow
 * @param normals the table of the file design
 */
public record Sampling(
    Design design,
    int samples,
    long seed,
    int batches,
    OptionalInt cosines,
    Optional<Normals> normals) {
  /** The most samples in one ensemble. */
  public static final int MOST_SAMPLES = 100_000_000;

  /** How the samples of a batch relate to each other. */
  public enum Design implements Keyword {
    /**
     * Antithetic pairs with moment matching: the mean, covariance and odd moments of the variables
     * are exact.
     */
    MIRRORED,
    /**
     * Yamazaki and Shinozuka's sums of cosines (1990): the mean and covariance of the variables are
     * exact.
     */
    TRIGONOMETRIC,
    /** Each variable takes one value from each of equally likely strata. */
    LATIN_HYPERCUBE,
    /** A scrambled Sobol sequence. */
    SOBOL,
    /** Independent samples. */
    RANDOM,
    /** The caller's own table of standard normals. */
    FILE,
    /**
     * Antithetic pairs whose directions are orthogonal within a batch, and whose lengths are
     * stratified. Each sample is exactly Gaussian, tails included. Unless several batches are asked
     * for, their sizes are fixed, so that no sample depends on how many follow. It is the default
     * of a job file with a solver.
     */
    ORTHOGONAL
  }

  /** Validates the values. */
  public Sampling {
    Require.that(
        samples >= 1 && samples <= MOST_SAMPLES,
        "samples",
        samples,
        "Give a count from 1 to " + MOST_SAMPLES + ".");
    Require.that(
        batches >= 1 && samples % batches == 0,
        "batches",
        batches,
        "Give a count that divides the " + samples + " samples equally.");
    if (cosines.isPresent()) {
      Require.that(
          design == Design.TRIGONOMETRIC,
          "cosines",
          cosines.getAsInt(),
          "Only design = \"trigonometric\" has cosines; choose it, or remove the key.");
      Require.that(cosines.getAsInt() >= 1, "cosines", cosines.getAsInt(), "Give 1 or more.");
    }
    if (normals.isPresent() != (design == Design.FILE)) {
      throw InputException.atKey(
          "file", "and design = \"file\" go together. Give both or neither.");
    }
    normals.ifPresent(
        table ->
            Require.that(
                table.samples() == samples,
                "samples",
                samples,
                "The file has " + table.samples() + " rows; remove the key."));
  }

  /** One batch of any design but {@link Design#FILE}. */
  public static Sampling of(Design design, int samples, long seed) {
    return new Sampling(design, samples, seed, 1, OptionalInt.empty(), Optional.empty());
  }

  /** One batch of the default design. */
  public static Sampling mirrored(int samples, long seed) {
    return of(Design.MIRRORED, samples, seed);
  }

  /**
   * A sample for each row of a table. The seed serves only what the table does not drive, such as a
   * nugget.
   */
  public static Sampling given(Normals table, long seed) {
    return new Sampling(
        Design.FILE, table.samples(), seed, 1, OptionalInt.empty(), Optional.of(table));
  }

  /** A copy with another design. */
  public Sampling withDesign(Design other) {
    return new Sampling(other, samples, seed, batches, cosines, normals);
  }

  /** A copy that is split into independent batches. */
  public Sampling withBatches(int count) {
    return new Sampling(design, samples, seed, count, cosines, normals);
  }

  /** A copy with a number of cosines for each variable. */
  public Sampling withCosines(int count) {
    return new Sampling(design, samples, seed, batches, OptionalInt.of(count), normals);
  }
}
