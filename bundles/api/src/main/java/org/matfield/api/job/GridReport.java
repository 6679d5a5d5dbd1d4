package org.matfield.api.job;

import java.util.List;

/**
 * What a run on genran's files came to.
 *
 * @param points the number of points written
 * @param seed the negative {@code ranint} that gives this field again
 * @param seedWasGiven whether the input named it
 * @param mean the mean of the values written
 * @param cov their standard deviation over their mean
 * @param warnings what the user should know, each with its remedy
 */
public record GridReport(
    int points, long seed, boolean seedWasGiven, double mean, double cov, List<String> warnings) {
  /** Copies the warnings. */
  public GridReport {
    warnings = List.copyOf(warnings);
  }
}
