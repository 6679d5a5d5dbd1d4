package org.matfield.api.model;

import java.util.List;

/**
 * The correlation of two properties: corr(first(x), second(y)) = coefficient · ρ(y − x − shift).
 *
 * @param first a field's name
 * @param second another field's name
 * @param coefficient the correlation of the properties themselves, not of their Gaussian images
 * @param shift how far the second field lags behind the first; empty for not at all
 */
public record Cross(String first, String second, double coefficient, List<Double> shift) {
  /** Validates the values. */
  public Cross {
    Require.that(
        !first.equals(second), "fields", List.of(first, second), "Name two different fields.");
    Require.that(
        Math.abs(coefficient) <= 1, "coefficient", coefficient, "Give a number from -1 to 1.");
    shift = Require.vector("shift", shift);
  }

  /** A correlation that is strongest at the same point. */
  public static Cross of(String first, String second, double coefficient) {
    return new Cross(first, second, coefficient, List.of());
  }

  /** A copy in which the second field lags behind the first. */
  public Cross withShift(double... components) {
    return new Cross(first, second, coefficient, Require.list(components));
  }

  /** How messages and overrides name this entry, such as {@code cross.E.rho}. */
  public String key() {
    return "cross." + first + "." + second;
  }
}
