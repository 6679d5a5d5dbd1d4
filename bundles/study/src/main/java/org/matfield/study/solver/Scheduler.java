package org.matfield.study.solver;

import java.io.IOException;
import java.util.List;
import org.matfield.api.Execution;
import org.matfield.api.study.RunOptions;
import org.matfield.jobs.output.SampleFolder;

/** What runs the solver on samples. */
public interface Scheduler {
  /** Hears of each sample whose solve starts or is over. */
  @FunctionalInterface
  interface Listener {
    /** Readies some samples, just before they are started. */
    default void starting(List<SampleFolder> samples) throws IOException {}

    /**
     * Takes note of a sample.
     *
     * @param otherwise why it failed, if it left no exit status
     */
    void ended(SampleFolder sample, String otherwise) throws IOException;
  }

  /** The scheduler that a run asks for, then any other that an earlier run may have used. */
  static List<Scheduler> of(RunOptions options, Invocation invocation, Execution execution)
      throws IOException {
    Scheduler local = new LocalScheduler(invocation, options.jobs().orElse(1), execution);
    Scheduler slurm = new SlurmScheduler(options.folder(), invocation, options.jobs(), execution);
    return options.slurm() ? List.of(slurm, local) : List.of(local, slurm);
  }

  /** Refuses, before any work is done, a machine where it cannot start the solver. */
  void check() throws IOException;

  /**
   * Sees to the solves that an earlier run left at work in some folders: it waits for those that
   * can still report, and ends the others.
   *
   * @param wanted whether their results still count; if not, all are ended
   */
  void takeOver(List<SampleFolder> samples, boolean wanted, Listener listener) throws IOException;

  /** Solves samples. If this is cancelled or fails, no solve goes on. */
  void run(List<SampleFolder> samples, Listener listener) throws IOException;

  /** Waits a little, unless the work is cancelled. */
  static void pause(long milliseconds, Execution execution) {
    try {
      Thread.sleep(milliseconds);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    execution.checkCancelled();
  }
}
