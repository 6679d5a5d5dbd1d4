package org.matfield.api.job;

import java.util.List;
import org.matfield.api.field.DesignReport;
import org.matfield.api.field.ExpansionReport;
import org.matfield.api.spi.GroupingError;

/**
 * What a job comes to.
 *
 * @param job the job, with its formats filled in
 * @param elements the number of elements
 * @param expansion the decomposition and its accuracy
 * @param design how much of the field the design makes exact
 * @param samples the number of samples written, or to be written
 * @param disk about how many bytes the outputs take
 * @param grouping the errors of sharing materials, once decks with shared ones are written
 * @param warnings everything that the user should know, each with its remedy
 */
public record JobReport(
    Job job,
    int elements,
    ExpansionReport expansion,
    DesignReport design,
    int samples,
    long disk,
    List<GroupingError> grouping,
    List<String> warnings) {
  /** Copies the lists. */
  public JobReport {
    grouping = List.copyOf(grouping);
    warnings = List.copyOf(warnings);
  }
}
