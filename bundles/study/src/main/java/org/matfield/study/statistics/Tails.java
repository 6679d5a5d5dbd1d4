package org.matfield.study.statistics;

import org.matfield.api.study.Estimate;

/** One way to estimate a response's quantiles and probabilities. */
interface Tails {
  Estimate quantile(double probability);

  /** The probability of a value above a limit, or else below it. */
  Estimate probability(double limit, boolean above);
}
