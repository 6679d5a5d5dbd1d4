package org.matfield.fields.sampling;

import java.util.List;
import org.matfield.api.field.DesignReport;
import org.matfield.api.model.Sampling;

/**
 * How a design ties its samples together, which intervals must allow for. Samples count from 0
 * here.
 *
 * @param design the design
 * @param exact the number of variables that each batch makes exact
 * @param share the share of the variance that those carry
 */
public record Dependence(SamplingDesign design, int exact, double share) {
  /** That of some samples of a field. */
  public static Dependence of(Sampling sampling, DesignReport report) {
    return new Dependence(
        SamplingDesign.of(sampling), report.exactVariables(), report.exactVariance());
  }

  /** Half a batch, which for the antithetic design is its number of pairs. */
  public double rows() {
    return design.batchSize / 2.0;
  }

  /** Whether the independent groups are batches. */
  public boolean usesBatches() {
    return design.sampling.batches() > 1 && design.tiesDraws(exact);
  }

  /** The draw behind a sample. An antithetic pair shares one. */
  public int drawOf(int sample) {
    return design.drawOf(sample + 1);
  }

  /**
   * A sample's independent group. Within a single batch, draws are taken as independent, which errs
   * on the wide side.
   */
  public int groupOf(int sample) {
    return usesBatches() ? sample / design.batchSize : drawOf(sample);
  }

  /** What the user should know about the intervals. */
  public List<String> warnings() {
    return design.intervalWarnings(exact);
  }
}
