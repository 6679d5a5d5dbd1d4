package org.matfield.api.model;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.matfield.api.InputException;

/**
 * How the covariance is decomposed and truncated.
 *
 * @param method how several fields are expanded together
 * @param tolerance the largest error allowed in any correlation coefficient
 * @param modes truncate at this many modes instead of by tolerance
 * @param variance truncate at this share of the variance instead of by tolerance
 * @param remainder what stands for the modes left out
 * @param values what an element's value means
 * @param weights how much each element counts in the eigenproblem
 * @param spectral settings of the spectral method, which choose that method
 */
public record Expansion(
    Method method,
    double tolerance,
    OptionalInt modes,
    OptionalDouble variance,
    Remainder remainder,
    Values values,
    Weights weights,
    Optional<Spectral> spectral) {
  /** The cheapest expansion that keeps every correlation coefficient within 0.02. */
  public static final Expansion DEFAULT =
      new Expansion(
          Method.AUTO,
          0.02,
          OptionalInt.empty(),
          OptionalDouble.empty(),
          Remainder.AUTO,
          Values.CENTROID,
          Weights.VOLUME,
          Optional.empty());

  /** How several fields are expanded together. */
  public enum Method implements Keyword {
    /** The cheapest method that meets the tolerance. */
    AUTO,
    /**
     * A Karhunen-Loève expansion of each field, tied by the cross-correlation matrix (Vořechovský).
     */
    MODAL,
    /** One Karhunen-Loève expansion of all correlated fields together (Yamazaki and Shinozuka). */
    BLOCK,
    /** Fast Fourier transforms on a lattice, for stationary fields of any rank. */
    SPECTRAL
  }

  /** What stands for the modes left out. */
  public enum Remainder implements Keyword {
    /**
     * {@link #RESCALE} after a given count or share, and otherwise whichever meets the tolerance.
     */
    AUTO,
    /** Each element's variance is restored by scaling. */
    RESCALE,
    /** A random rest of full rank. */
    SAMPLE,
    /** Nothing: elements lose variance, and so do not quite have their marginal. */
    DROP
  }

  /** What an element's value means. */
  public enum Values implements Keyword {
    /** The field at its centroid. */
    CENTROID,
    /**
     * Local averaging: the underlying Gaussian field averaged over the element, then translated to
     * the marginal.
     */
    AVERAGE
  }

  /** How much each element counts in the eigenproblem. */
  public enum Weights implements Keyword {
    /** By its size, so that a refined region does not take the modes. */
    VOLUME,
    /** All alike. */
    EQUAL
  }

  /** Validates the values. */
  public Expansion {
    Require.that(
        tolerance >= 1e-6 && tolerance < 1,
        "tolerance",
        tolerance,
        "Give an error of a correlation coefficient, from 1e-6 to below 1.");
    modes.ifPresent(count -> Require.that(count >= 1, "modes", count, "Give 1 or more."));
    variance.ifPresent(
        share ->
            Require.that(
                share > 0 && share <= 1,
                "variance",
                share,
                "Give a share above 0 and up to 1, such as 0.999."));
    if (spectral.isPresent() && method != Method.AUTO && method != Method.SPECTRAL) {
      throw InputException.atKey(
          "method",
          "is \""
              + method.keyword()
              + "\", but iteration, iterations, exponent, least_gain, periodic and ergodic belong"
              + " to \"spectral\". Choose that, or remove them.");
    }
    if (modes.isPresent() && variance.isPresent()) {
      throw InputException.atKey(
          "variance", "and modes both say where to truncate. Keep one of them.");
    }
  }

  /** A copy with another method. */
  public Expansion withMethod(Method choice) {
    return new Expansion(choice, tolerance, modes, variance, remainder, values, weights, spectral);
  }

  /** A copy with another tolerance. */
  public Expansion withTolerance(double error) {
    return new Expansion(method, error, modes, variance, remainder, values, weights, spectral);
  }

  /** A copy that truncates at a number of modes. */
  public Expansion withModes(int count) {
    return new Expansion(
        method, tolerance, OptionalInt.of(count), variance, remainder, values, weights, spectral);
  }

  /** A copy that truncates at a share of the variance. */
  public Expansion withVariance(double share) {
    return new Expansion(
        method, tolerance, modes, OptionalDouble.of(share), remainder, values, weights, spectral);
  }

  /** A copy with another remainder. */
  public Expansion withRemainder(Remainder choice) {
    return new Expansion(method, tolerance, modes, variance, choice, values, weights, spectral);
  }

  /** A copy with another meaning of an element's value. */
  public Expansion withValues(Values choice) {
    return new Expansion(method, tolerance, modes, variance, remainder, choice, weights, spectral);
  }

  /** A copy with other weights. */
  public Expansion withWeights(Weights choice) {
    return new Expansion(method, tolerance, modes, variance, remainder, values, choice, spectral);
  }

  /** A copy that uses the spectral method with the given settings. */
  public Expansion withSpectral(Spectral settings) {
    return new Expansion(
        Method.SPECTRAL,
        tolerance,
        modes,
        variance,
        remainder,
        values,
        weights,
        Optional.of(settings));
  }
}
