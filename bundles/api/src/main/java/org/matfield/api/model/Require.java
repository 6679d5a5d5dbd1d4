package org.matfield.api.model;

import java.util.Arrays;
import java.util.List;
import org.matfield.api.InputException;

/** Range checks that let no NaN through. */
final class Require {
  private Require() {}

  static void that(boolean holds, String key, Object value, String remedy) {
    if (!holds) {
      throw InputException.atKey(key, "is " + value + ". " + remedy);
    }
  }

  /** A copy of up to three finite components. */
  static List<Double> vector(String key, List<Double> components) {
    that(
        components.size() <= 3 && components.stream().allMatch(Double::isFinite),
        key,
        components,
        "Give up to three finite numbers.");
    return List.copyOf(components);
  }

  static List<Double> list(double... values) {
    return Arrays.stream(values).boxed().toList();
  }

  /** Checks the name of a field or variable. */
  static void name(String name) {
    that(
        name.matches("\\p{L}[\\p{L}\\p{N}_-]{0,63}"),
        "name",
        '"' + name + '"',
        "Start a name with a letter, and go on with up to 63 letters, digits, _ or -.");
  }
}
