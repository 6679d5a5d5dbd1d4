package org.matfield.api.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One random number for each sample, such as a load or a model error. It is independent of the
 * fields and of any other.
 */
public final class RandomVariable {
  private final String name;
  private final Marginal marginal;

  private RandomVariable(String name, Marginal marginal) {
    this.name = name;
    this.marginal = marginal;
  }

  /**
   * A variable. {@code <name>} in a deck and {@code {name}} in a solver's command become its value.
   */
  public static RandomVariable of(String name, Marginal marginal) {
    Require.name(name);
    Require.that(
        !name.matches("deck|stem|sample|job_dir"),
        "name",
        '"' + name + '"',
        "That word has a meaning in a solver's command; choose another.");
    return new RandomVariable(name, marginal);
  }

  /** Its name. */
  public String name() {
    return name;
  }

  /** Its distribution. */
  public Marginal marginal() {
    return marginal;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RandomVariable that
        && name.equals(that.name)
        && marginal.equals(that.marginal);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, marginal);
  }
}
