package org.matfield.tests;

import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.matfield.api.model.Parameters;
import org.matfield.api.spi.Distribution;
import org.matfield.api.spi.DistributionFamily;
import org.osgi.service.component.annotations.Component;

/** A third party's distribution: the symmetric triangle from −width to width. */
@Component
public final class TriangularFamily implements DistributionFamily {
  @Override
  public String name() {
    return "triangular";
  }

  @Override
  public List<String> parameterNames() {
    return List.of("width");
  }

  @Override
  public Distribution create(Parameters parameters) {
    double width = parameters.positive("width");
    return new Distribution() {
      @Override
      public double fromNormal(double z) {
        return Math.copySign(width * (1 - Math.sqrt(Erf.erfc(Math.abs(z) / Math.sqrt(2)))), z);
      }

      @Override
      public double mean() {
        return 0;
      }

      @Override
      public double std() {
        return width / Math.sqrt(6);
      }
    };
  }
}
