package org.matfield.study.statistics;

import java.util.List;
import org.matfield.api.field.Ensemble;
import org.matfield.api.model.Sampling;

/**
 * How a design ties its samples together.
 *
 * @param sampling the design
 * @param exact the number of variables that each batch makes exact
 * @param share the share of the variance that those carry
 */
public record Dependence(Sampling sampling, int exact, double share) {
  /** That of an ensemble. */
  public static Dependence of(Ensemble ensemble) {
    return new Dependence(
        ensemble.sampling(), ensemble.design().exactVariables(), ensemble.design().exactVariance());
  }

  private int batchSize() {
    return sampling.samples() / sampling.batches();
  }

  /** Half a batch, which for the mirrored design is its number of pairs. */
  double rows() {
    return batchSize() / 2.0;
  }

  private boolean isMirrored() {
    return sampling.design() == Sampling.Design.MIRRORED;
  }

  /** Whether samples depend on more than a mirror image. */
  private boolean isBalanced() {
    return isMirrored() ? exact > 0 : sampling.design() != Sampling.Design.RANDOM;
  }

  /** Whether the independent groups are batches. */
  boolean usesBatches() {
    return sampling.batches() > 1 && isBalanced();
  }

  /** The number of the draw behind a sample, both counted from 0. A mirrored pair shares one. */
  int drawOf(int sample) {
    return isMirrored()
        ? sample / batchSize() * ((batchSize() + 1) / 2) + sample % batchSize() / 2
        : sample;
  }

  /**
   * The number of a sample's independent group. Within a single batch, draws are taken as
   * independent, which errs on the wide side.
   */
  int groupOf(int sample) {
    return usesBatches() ? sample / batchSize() : drawOf(sample);
  }

  /** What the user should know about the intervals. */
  public List<String> warnings() {
    if (sampling.design() == Sampling.Design.TRIGONOMETRIC) {
      return List.of(
          "The trigonometric design is not quite Gaussian, and the intervals may not cover its"
              + " bias. Use design = \"mirrored\" for intervals that do.");
    }
    if (sampling.batches() > 1 || !isBalanced()) {
      return List.of();
    }
    return List.of(
        sampling.design() == Sampling.Design.FILE
            ? "The intervals take the file's rows as independent. If they are several independent"
                + " designs, give their number as sampling.batches."
            : "The samples are one batch, so the intervals are wider than need be. Give a number of"
                + " samples that splits into five even batches of 16 or more, such as 100.");
  }
}
