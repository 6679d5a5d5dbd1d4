package org.matfield.study.reliability;

import java.util.Locale;
import org.matfield.api.study.Estimate;

/**
 * An estimate of the probability of failure.
 *
 * @param probability its value and interval
 * @param cov its coefficient of variation, or NaN
 * @param trusted whether enough has been seen to believe that
 */
record Outcome(Estimate probability, double cov, boolean trusted) {
  /** A mere bound. */
  static Outcome atMost(double bound) {
    return new Outcome(new Estimate(Double.NaN, 0, Math.min(1, bound)), Double.NaN, false);
  }

  /** An estimate whose interval reaches so far down and up in its logarithm. */
  static Outcome of(double value, double down, double up, double cov, boolean trusted) {
    return new Outcome(
        new Estimate(value, value * Math.exp(-down), Math.min(1, value * Math.exp(up))),
        cov,
        trusted);
  }

  /** A few words for a progress bar. */
  String words() {
    return cov >= 0
        ? String.format(Locale.ROOT, "P %.2g, cov %.2f", probability.value(), cov)
        : String.format(Locale.ROOT, "P below %.1g", probability.high());
  }
}
