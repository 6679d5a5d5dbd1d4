package org.matfield.api.field;

import java.util.List;

/**
 * How much of a field a design makes exact.
 *
 * @param exactVariables how many of the most important variables have exact sample means and
 *     covariances
 * @param exactVariance the share of the Gaussian fields' variance that those variables carry
 * @param samplesForExact the fewest samples with which preconditioning makes every variable exact
 * @param mirrored whether samples come in antithetic pairs: 1 and 2 of a batch, 3 and 4, and so on
 * @param warnings what the user should know about the design, each with its remedy
 */
public record DesignReport(
    int exactVariables,
    double exactVariance,
    long samplesForExact,
    boolean mirrored,
    List<String> warnings) {
  /** Copies the warnings. */
  public DesignReport {
    warnings = List.copyOf(warnings);
  }
}
