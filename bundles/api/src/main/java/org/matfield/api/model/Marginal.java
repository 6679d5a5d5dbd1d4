package org.matfield.api.model;

import java.util.Locale;

/**
 * The distribution of a property at one point. Moments are always those of the property itself,
 * never of its logarithm. Parameters carry the job file's names: {@code
 * Marginal.of("weibull").with("scale", 3).with("shape", 12)}.
 *
 * @param distribution the name of a built-in or registered family
 * @param parameters its parameters
 */
public record Marginal(String distribution, Parameters parameters) {
  /** Folds the name to lower case. */
  public Marginal {
    distribution = distribution.toLowerCase(Locale.ROOT);
  }

  /** A family whose parameters are still to be given. */
  public static Marginal of(String distribution) {
    return new Marginal(distribution, Parameters.NONE);
  }

  /** A normal distribution by its mean and standard deviation. */
  public static Marginal normal(double mean, double std) {
    return of("normal").with("mean", mean).with("std", std);
  }

  /** A lognormal distribution by the property's own mean and coefficient of variation. */
  public static Marginal lognormal(double mean, double cov) {
    return of("lognormal").with("mean", mean).with("cov", cov);
  }

  /** A copy with a parameter set. */
  public Marginal with(String name, double... values) {
    return new Marginal(distribution, parameters.with(name, values));
  }
}
