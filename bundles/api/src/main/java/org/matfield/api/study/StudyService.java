package org.matfield.api.study;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.field.PreparedField;
import org.matfield.api.field.Sample;
import org.matfield.api.job.Job;
import org.matfield.api.model.Sampling;
import org.osgi.annotation.versioning.ProviderType;

/** Runs Monte Carlo loops. Safe for concurrent calls. */
@ProviderType
public interface StudyService {
  /**
   * Writes a job's samples, solves those that are not yet solved, and writes the statistics. After
   * any interruption the same call goes on from there.
   *
   * @throws InputException if the job has no study, its solver cannot start, or the folder holds
   *     another study or is in use
   * @throws CancellationException if cancelled, once the solvers have ended
   * @throws UncheckedIOException if writing fails
   */
  StudyReport run(Job job, RunOptions options, Execution execution);

  /**
   * Solves each sample with a function, on the calling thread and without files.
   *
   * @param sampling one batch is split into several, as the intervals need
   * @param solver gives as many responses for every sample; NaN marks a failure
   * @return the statistics of each response
   */
  List<Statistics> estimate(
      PreparedField field, Sampling sampling, Function<Sample, double[]> solver);
}
