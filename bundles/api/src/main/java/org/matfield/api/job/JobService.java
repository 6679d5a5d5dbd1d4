package org.matfield.api.job;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Reads, plans and carries out jobs. Each method throws an {@link InputException} for bad input.
 */
@ProviderType
public interface JobService {
  /**
   * Reads a job file.
   *
   * @param overrides each {@code key=value}, such as {@code field.E.cov=0.2}
   */
  Job read(Path file, List<String> overrides);

  /**
   * Decomposes the covariance and predicts errors, memory and disk. It draws no sample and writes
   * nothing.
   */
  JobReport plan(Job job, Execution execution);

  /**
   * Writes a job's output folder, {@code summary.json} last. Bad input leaves the folder as it was.
   *
   * @throws UncheckedIOException if writing fails
   */
  JobReport assign(Job job, Destination destination, Execution execution);

  /** A report as the JSON of {@code summary.json}, without what only a run knows. */
  String toJson(JobReport report);
}
