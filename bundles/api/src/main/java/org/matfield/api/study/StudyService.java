package org.matfield.api.study;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.field.PreparedField;
import org.matfield.api.field.Sample;
import org.matfield.api.job.Job;
import org.matfield.api.job.Reliability;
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
   * @param solver gives as many responses for every sample; NaN marks a failure, and an infinity a
   *     collapse
   * @return the statistics of each response
   */
  List<Statistics> estimate(
      PreparedField field, Sampling sampling, Function<Sample, double[]> solver);

  /**
   * Finds a small probability with a function for the solver, on the calling thread and without
   * files.
   *
   * @param pilot the first samples, which show how the response behaves; 100 of the orthogonal
   *     design serve well
   * @param solver gives the response: infinity for a collapse, and NaN for a failed solve, which is
   *     tried once more and then ends the search
   * @throws CancellationException if cancelled
   */
  ReliabilityReport reliability(
      PreparedField field,
      Sampling pilot,
      Reliability question,
      ToDoubleFunction<Sample> solver,
      Execution execution);
}
