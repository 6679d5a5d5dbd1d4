package org.matfield.jobs.file;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Between the boxed values of keys and the primitive ones of the job model. */
final class Boxing {
  private Boxing() {}

  static double[] array(List<Double> numbers) {
    return numbers.stream().mapToDouble(Double::doubleValue).toArray();
  }

  static Optional<Integer> boxed(OptionalInt count) {
    return count.stream().boxed().findFirst();
  }

  static Optional<Double> boxed(OptionalDouble number) {
    return number.stream().boxed().findFirst();
  }

  static OptionalInt count(Optional<Integer> count) {
    return count.map(OptionalInt::of).orElse(OptionalInt.empty());
  }

  static OptionalDouble number(Optional<Double> number) {
    return number.map(OptionalDouble::of).orElse(OptionalDouble.empty());
  }
}
