package org.matfield.fields.marginal;

import java.util.Locale;
import org.matfield.api.InputException;
import org.matfield.api.model.Parameters;
import org.matfield.api.spi.Distribution;
import org.matfield.numerics.StandardNormal;

/**
 * Bažant and Pang's distribution of strength (Journal of the Mechanics and Physics of Solids 55,
 * 2007): r times a Weibull distribution up to the probability {@code graft}, and r times a normal
 * density above. The density is continuous, and r makes the total 1.
 */
final class Grafted implements Distribution {
  private final Weibull tail;
  private final double graft;

  /**
   * How many of its own standard deviations the core's mean lies above the grafting point. The rest
   * follows from it.
   */
  private final double lead;

  private final double r;
  private final double hazard;
  private final double coreMean;
  private final double coreStd;

  private Grafted(Weibull tail, double graft, double lead) {
    this.tail = tail;
    this.graft = graft;
    this.lead = lead;
    r = (1 - graft) / StandardNormal.cdf(lead);
    hazard = -Math.log1p(-graft / r);
    double point = tail.atHazard(hazard);
    coreStd = StandardNormal.density(lead) * point / (tail.shape() * hazard * Math.exp(-hazard));
    coreMean = point + lead * coreStd;
  }

  static Distribution of(Parameters parameters) {
    Weibull tail = Weibull.byScaleAndShape(parameters);
    double graft = parameters.positive("graft");
    if (graft >= 0.5) {
      throw InputException.atKey(
          "graft",
          "is "
              + graft
              + ". Give the probability of the Weibull tail, below 0.5; 0.001 is typical.");
    }
    double cov = parameters.positive("cov");
    // As the core narrows the scatter falls to a least value, then rises slightly to that of the
    // tail alone.
    double narrowest = 0;
    while (narrowest < 8
        && new Grafted(tail, graft, narrowest + 0.01).cov()
            < new Grafted(tail, graft, narrowest).cov()) {
      narrowest += 0.01;
    }
    double least = new Grafted(tail, graft, narrowest).cov();
    double most = new Grafted(tail, graft, 0).cov();
    if (cov < least || cov > most) {
      throw InputException.atKey(
          "cov",
          String.format(
              Locale.ROOT,
              "is %s, but this shape and graft allow only %.4g to %.4g. Change one of the three.",
              cov,
              least,
              most));
    }
    return new Grafted(
        tail,
        graft,
        Roots.where(lead -> -new Grafted(tail, graft, lead).cov(), -cov, 0, narrowest));
  }

  private double cov() {
    return std() / mean();
  }

  @Override
  public double fromNormal(double z) {
    double p = StandardNormal.cdf(z);
    if (p <= graft) {
      return tail.atHazard(-Math.log1p(-p / r));
    }
    double core =
        z < 0
            ? StandardNormal.quantile(StandardNormal.cdf(-lead) + (p - graft) / r)
            : -StandardNormal.quantile(StandardNormal.cdf(-z) / r);
    return coreMean + coreStd * core;
  }

  @Override
  public double mean() {
    return r
        * (tail.partialMoment(1, hazard)
            + coreMean * StandardNormal.cdf(lead)
            + coreStd * StandardNormal.density(lead));
  }

  @Override
  public double std() {
    double core =
        (coreMean * coreMean + coreStd * coreStd) * StandardNormal.cdf(lead)
            + coreStd * (2 * coreMean - lead * coreStd) * StandardNormal.density(lead);
    return Math.sqrt(r * (tail.partialMoment(2, hazard) + core) - mean() * mean());
  }
}
