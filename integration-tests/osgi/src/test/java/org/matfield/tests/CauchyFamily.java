package org.matfield.tests;

import java.util.List;
import org.matfield.api.model.Parameters;
import org.matfield.api.spi.CorrelationFamily;
import org.matfield.api.spi.CorrelationFunction;
import org.osgi.service.component.annotations.Component;

/** A third party's correlation model: 1/(1 + r²). */
@Component
public final class CauchyFamily implements CorrelationFamily {
  @Override
  public String name() {
    return "cauchy";
  }

  @Override
  public List<String> parameterNames() {
    return List.of();
  }

  @Override
  public CorrelationFunction create(Parameters parameters) {
    return new CorrelationFunction() {
      @Override
      public double at(double x, double y, double z) {
        return 1 / (1 + x * x + y * y + z * z);
      }

      @Override
      public double scaleOfFluctuation() {
        return Math.PI;
      }
    };
  }
}
