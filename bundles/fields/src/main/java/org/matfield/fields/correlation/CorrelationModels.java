package org.matfield.fields.correlation;

import java.util.List;
import java.util.function.Function;
import org.matfield.api.model.Parameters;
import org.matfield.api.spi.CorrelationFamily;
import org.matfield.api.spi.CorrelationFunction;

/** The built-in correlation models. */
public final class CorrelationModels {
  /** Every built-in family. */
  public static final List<CorrelationFamily> BUILT_IN =
      List.of(
          new Family("gaussian", List.of(), none -> new PowerExponential(2)),
          new Family("exponential", List.of(), none -> new PowerExponential(1)),
          new Family("separable-exponential", List.of(), none -> new SeparableExponential()),
          new Family("matern", List.of("smoothness"), Matern::of),
          new Family("power-exponential", List.of("exponent"), PowerExponential::of),
          new Family("spherical", List.of(), none -> new Spherical()));

  private CorrelationModels() {}

  private record Family(
      String name, List<String> parameterNames, Function<Parameters, CorrelationFunction> factory)
      implements CorrelationFamily {
    @Override
    public CorrelationFunction create(Parameters parameters) {
      return factory.apply(parameters);
    }
  }
}
