package org.matfield.fields.marginal;

import org.apache.commons.math3.special.Gamma;
import org.matfield.api.model.Parameters;
import org.matfield.api.spi.Distribution;
import org.matfield.numerics.StandardNormal;

/** The Gumbel distribution of largest values: F(x) = exp(−exp(−(x − mode)/β)). */
record Gumbel(double mean, double std) implements Distribution {
  static Distribution of(Parameters parameters) {
    return Moments.of(parameters).unlessConstant(m -> new Gumbel(m.mean(), m.std()));
  }

  @Override
  public double fromNormal(double z) {
    double beta = std * Math.sqrt(6) / Math.PI;
    return mean - beta * (Gamma.GAMMA + Math.log(StandardNormal.minusLogCdf(z)));
  }
}
