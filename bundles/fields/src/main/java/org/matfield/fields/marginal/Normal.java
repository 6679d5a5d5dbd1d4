package org.matfield.fields.marginal;

import org.matfield.api.model.Parameters;
import org.matfield.api.spi.Distribution;

/** x = mean + std·z. With no standard deviation it stands for a constant of any family. */
record Normal(double mean, double std) implements Distribution {
  static Distribution of(Parameters parameters) {
    Moments moments = Moments.of(parameters);
    return new Normal(moments.mean(), moments.std());
  }

  @Override
  public double fromNormal(double z) {
    return std == 0 ? mean : mean + std * z;
  }
}
