package org.matfield.fields.marginal;

import org.apache.commons.math3.special.Gamma;
import org.matfield.api.model.Parameters;
import org.matfield.api.spi.Distribution;
import org.matfield.numerics.StandardNormal;

/** The gamma distribution, of shape 1/cov². */
record GammaDistribution(double mean, double std) implements Distribution {
  /**
   * Above this shape Wilson and Hilferty's cube is more accurate than the incomplete gamma
   * function.
   */
  private static final double NEARLY_NORMAL = 1e6;

  static Distribution of(Parameters parameters) {
    return Moments.positive(parameters)
        .unlessConstant(m -> new GammaDistribution(m.mean(), m.std()));
  }

  @Override
  public double fromNormal(double z) {
    if (Double.isInfinite(z)) {
      return Math.max(z, 0);
    }
    double shape = (mean / std) * (mean / std);
    if (shape > NEARLY_NORMAL) {
      return mean * Math.pow(1 - 1 / (9 * shape) + z / (3 * Math.sqrt(shape)), 3);
    }
    double tail = Roots.log(StandardNormal.cdf(-Math.abs(z)));
    double high = Math.log1p((Math.abs(z) + 2) / Math.sqrt(shape) + (z * z + 2) / shape);
    double low = shape > 100 + 4 * z * z ? -2 * high : -700;
    double logRatio =
        z < 0
            ? Roots.where(
                t -> Roots.log(Gamma.regularizedGammaP(shape, shape * Math.exp(t))),
                tail,
                low,
                high)
            : Roots.where(
                t -> -Roots.log(Gamma.regularizedGammaQ(shape, shape * Math.exp(t))),
                -tail,
                low,
                high);
    return mean * Math.exp(logRatio);
  }
}
