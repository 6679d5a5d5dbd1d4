package org.matfield.fields.marginal;

import org.matfield.api.model.Parameters;
import org.matfield.api.spi.Distribution;

/**
 * x = mean·exp(σz − σ²/2) with σ² = ln(1 + cov²). The mean and standard deviation are those of x;
 * taking them for those of ln x is the usual mistake.
 */
record Lognormal(double mean, double std, double sigma) implements Distribution {
  static Distribution of(Parameters parameters) {
    return Moments.positive(parameters)
        .unlessConstant(
            m -> new Lognormal(m.mean(), m.std(), Math.sqrt(Math.log1p(m.cov() * m.cov()))));
  }

  @Override
  public double fromNormal(double z) {
    return mean * Math.exp(sigma * (z - sigma / 2));
  }
}
