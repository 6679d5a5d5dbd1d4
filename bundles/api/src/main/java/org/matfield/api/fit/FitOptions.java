package org.matfield.api.fit;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.matfield.api.model.Keyword;

/**
 * What is fitted.
 *
 * @param model the correlation model; if empty, it is chosen by Akaike's information criterion
 *     (AIC)
 * @param smoothness of the Matérn model; if empty, chosen likewise
 * @param distribution {@code normal} or {@code lognormal}; if empty, chosen likewise
 * @param trend the axes along which the mean changes
 * @param anisotropy the axes that have a length of their own
 */
public record FitOptions(
    Optional<String> model,
    OptionalDouble smoothness,
    Optional<String> distribution,
    Trend trend,
    Anisotropy anisotropy) {
  /** No trend and one length, with the model and distribution chosen. */
  public static final FitOptions DEFAULT =
      new FitOptions(
          Optional.empty(), OptionalDouble.empty(), Optional.empty(), Trend.NONE, Anisotropy.NONE);

  /** The axes of a linear trend. */
  public enum Trend implements Keyword {
    NONE,
    X,
    Y,
    Z,
    /** All along which the points spread. */
    LINEAR
  }

  /** The axis that has a length of its own. */
  public enum Anisotropy implements Keyword {
    NONE,
    X,
    Y,
    Z,
    /** Each. */
    AXES
  }

  /** Folds the names to lower case. */
  public FitOptions {
    model = model.map(name -> name.toLowerCase(Locale.ROOT));
    distribution = distribution.map(name -> name.toLowerCase(Locale.ROOT));
  }

  /** A copy with a given correlation model. */
  public FitOptions withModel(String name) {
    return new FitOptions(Optional.of(name), smoothness, distribution, trend, anisotropy);
  }

  /** A copy with a given smoothness. */
  public FitOptions withSmoothness(double nu) {
    return new FitOptions(model, OptionalDouble.of(nu), distribution, trend, anisotropy);
  }

  /** A copy with a given distribution. */
  public FitOptions withDistribution(String name) {
    return new FitOptions(model, smoothness, Optional.of(name), trend, anisotropy);
  }

  /** A copy with another trend. */
  public FitOptions withTrend(Trend axes) {
    return new FitOptions(model, smoothness, distribution, axes, anisotropy);
  }

  /** A copy with other lengths. */
  public FitOptions withAnisotropy(Anisotropy axes) {
    return new FitOptions(model, smoothness, distribution, trend, axes);
  }
}
