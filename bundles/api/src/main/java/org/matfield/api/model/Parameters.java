package org.matfield.api.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.matfield.api.InputException;

/**
 * The named numbers of a distribution or a correlation model. The names are open, since any bundle
 * may add a family. Each getter throws an {@link InputException} that names the parameter if it is
 * missing or out of range.
 */
public final class Parameters {
  /** No parameters. */
  public static final Parameters NONE = new Parameters(Map.of());

  private final Map<String, List<Double>> values;

  private Parameters(Map<String, List<Double>> values) {
    this.values = values;
  }

  /** A copy in which a parameter has the given finite value or values. */
  public Parameters with(String name, double... numbers) {
    for (double number : numbers) {
      Require.that(Double.isFinite(number), name, number, "Give a finite number.");
    }
    Map<String, List<Double>> copy = new LinkedHashMap<>(values);
    copy.put(name, Require.list(numbers));
    return new Parameters(copy);
  }

  /** A copy that lacks a parameter. */
  public Parameters without(String name) {
    Map<String, List<Double>> copy = new LinkedHashMap<>(values);
    copy.remove(name);
    return new Parameters(copy);
  }

  /** The names, in the order given. */
  public List<String> names() {
    return List.copyOf(values.keySet());
  }

  /** Whether a parameter is given. */
  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** A parameter that is a list. */
  public double[] numbers(String name) {
    List<Double> numbers = values.get(name);
    if (numbers == null) {
      throw InputException.atKey(name, "is missing. Add it.");
    }
    return numbers.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** A parameter that is one number. */
  public double number(String name) {
    double[] numbers = numbers(name);
    Require.that(numbers.length == 1, name, Arrays.toString(numbers), "Give one number.");
    return numbers[0];
  }

  /** A parameter that is one number above zero. */
  public double positive(String name) {
    double number = number(name);
    Require.that(number > 0, name, number, "Give a number above 0.");
    return number;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Parameters that && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
