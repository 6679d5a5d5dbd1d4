package org.matfield.fields.marginal;

import org.matfield.api.model.Parameters;
import org.matfield.api.spi.Distribution;
import org.matfield.numerics.StandardNormal;

/** The uniform distribution. */
record Uniform(double min, double max) implements Distribution {
  static Distribution of(Parameters parameters) {
    if (!parameters.has("min") && !parameters.has("max")) {
      return Moments.of(parameters)
          .unlessConstant(
              m ->
                  new Uniform(
                      m.mean() - Math.sqrt(3) * m.std(), m.mean() + Math.sqrt(3) * m.std()));
    }
    Moments.exclude(parameters, "min and max", "mean", "cov", "std");
    Moments.requireOrdered(parameters.number("min"), parameters.number("max"));
    return new Uniform(parameters.number("min"), parameters.number("max"));
  }

  @Override
  public double fromNormal(double z) {
    double tail = (max - min) * StandardNormal.cdf(-Math.abs(z));
    return z < 0 ? min + tail : max - tail;
  }

  @Override
  public double mean() {
    return (min + max) / 2;
  }

  @Override
  public double std() {
    return (max - min) / Math.sqrt(12);
  }
}
