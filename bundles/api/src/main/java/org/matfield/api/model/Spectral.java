package org.matfield.api.model;

import java.util.OptionalInt;

/**
 * Settings of the spectral method.
 *
 * @param iteration how the Gaussian spectrum is tuned so that the mapped field has the target's
 * @param iterations the most steps of that tuning; by default 20 for the ensemble and 3 for a
 *     sample
 * @param periodic whether the field repeats over the grid or the mesh's bounding box
 * @param ergodic whether each sample has the target's spectrum and spatial mean, with only its
 *     phases random. Such a field is Gaussian only in the limit of a domain much larger than the
 *     correlation length
 * @param exponent the power to which the ensemble iteration raises each correction
 * @param leastGain the ensemble iteration stops when a step lowers the spectrum's relative error by
 *     less than this
 */
public record Spectral(
    Iteration iteration,
    OptionalInt iterations,
    boolean periodic,
    boolean ergodic,
    double exponent,
    double leastGain) {
  /** A padded Gaussian field, tuned for the ensemble. */
  public static final Spectral DEFAULT =
      new Spectral(Iteration.ENSEMBLE, OptionalInt.empty(), false, false, 1.4, 1e-4);

  /** How the Gaussian spectrum is tuned. */
  public enum Iteration implements Keyword {
    /** Once for all samples, by Mehler's formula (Shields, Deodatis and Bocchini). */
    ENSEMBLE,
    /** For each sample at fixed phases (Yamazaki and Shinozuka). It bends the marginal a little. */
    SAMPLE,
    /** Not at all, so that the map to a marginal distorts the correlation. */
    NONE
  }

  /** Validates the values. */
  public Spectral {
    iterations.ifPresent(count -> Require.that(count >= 1, "iterations", count, "Give 1 or more."));
    Require.that(
        exponent > 0 && exponent <= 3,
        "exponent",
        exponent,
        "Give a number above 0 and up to 3; 1.3 to 1.5 is usual.");
    Require.that(leastGain >= 0, "least_gain", leastGain, "Give 0 or more.");
  }

  /** The most steps of the iteration, with the default filled in. */
  public int mostSteps() {
    return iterations.orElse(iteration == Iteration.SAMPLE ? 3 : 20);
  }

  /** A copy with another iteration. */
  public Spectral withIteration(Iteration choice) {
    return new Spectral(choice, iterations, periodic, ergodic, exponent, leastGain);
  }

  /** A copy with another limit on the steps. */
  public Spectral withIterations(int most) {
    return new Spectral(iteration, OptionalInt.of(most), periodic, ergodic, exponent, leastGain);
  }

  /** A copy that repeats over the grid or bounding box. */
  public Spectral asPeriodic() {
    return new Spectral(iteration, iterations, true, ergodic, exponent, leastGain);
  }
}
