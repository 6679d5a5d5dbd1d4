package org.matfield.jobs.output;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.matfield.api.Execution;
import org.matfield.api.Progress;
import org.matfield.api.field.Ensemble;
import org.matfield.api.field.PreparedField;
import org.matfield.api.job.Job;
import org.matfield.api.spi.OutputFormat;

/**
 * A prepared job, as its output folder sees it.
 *
 * @param job the job, with its formats filled in
 * @param field its field
 * @param ensemble its samples
 * @param formats those to write, the deck first
 * @param meshFiles the mesh file, then any that it includes
 * @param warnings those that arose before any writer was made
 * @param execution the resources
 * @param readSeconds the time spent reading the mesh
 * @param prepareSeconds the time spent preparing the field
 */
public record SampleSource(
    Job job,
    PreparedField field,
    Ensemble ensemble,
    List<OutputFormat> formats,
    List<Path> meshFiles,
    List<String> warnings,
    Execution execution,
    double readSeconds,
    double prepareSeconds) {
  /** The time since a {@link System#nanoTime}, to the millisecond. */
  public static double secondsSince(long nanoTime) {
    return Math.round((System.nanoTime() - nanoTime) / 1e6) / 1e3;
  }

  /** The files that must stay as they are. */
  List<Path> inputs() {
    return Stream.concat(meshFiles.stream(), job.origin().files().stream()).toList();
  }

  /** The same, for work that reports no progress of its own. */
  SampleSource silent() {
    return new SampleSource(
        job,
        field,
        ensemble,
        formats,
        meshFiles,
        warnings,
        execution.withProgress(Progress.NONE).cancelledWhen(execution.progress()::cancelled),
        readSeconds,
        prepareSeconds);
  }

  SampleSource withFormats(List<OutputFormat> others) {
    return new SampleSource(
        job, field, ensemble, others, meshFiles, warnings, execution, readSeconds, prepareSeconds);
  }
}
