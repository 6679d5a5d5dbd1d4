package org.matfield.api.model;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which plies of a laminate a field sets. They count from 1 in the deck's order, and an element
 * without layers has one.
 */
public final class Plies {
  /** Every ply, with one value through the stack. */
  public static final Plies ALL = new Plies(List.of(), false);

  /** Every ply, each with an independent field {@code <name>-<ply>} of its own. */
  public static final Plies INDEPENDENT = new Plies(List.of(), true);

  private final List<Integer> numbers;
  private final boolean independent;

  private Plies(List<Integer> numbers, boolean independent) {
    this.numbers = numbers;
    this.independent = independent;
  }

  /** Some plies, with one value through them. */
  public static Plies of(List<Integer> numbers) {
    Require.that(
        !numbers.isEmpty() && numbers.stream().allMatch(number -> number >= 1),
        "plies",
        numbers,
        "Give ply numbers from 1, such as [1, 4], or \"independent\".");
    return new Plies(numbers.stream().sorted().distinct().toList(), false);
  }

  /** The chosen plies, ascending; none if all are meant. */
  public List<Integer> numbers() {
    return numbers;
  }

  /** Whether a ply is meant. */
  public boolean includes(int ply) {
    return numbers.isEmpty() || numbers.contains(ply);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Plies that
        && numbers.equals(that.numbers)
        && independent == that.independent;
  }

  @Override
  public int hashCode() {
    return Objects.hash(numbers, independent);
  }
}
