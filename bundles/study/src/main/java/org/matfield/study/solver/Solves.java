package org.matfield.study.solver;

import java.io.IOException;
import java.util.List;
import org.matfield.api.Execution;
import org.matfield.study.folder.SampleFolder;

/** What runs the solver on samples. */
public interface Solves {
  /** Hears of each sample whose solve is over. */
  @FunctionalInterface
  interface Listener {
    /**
     * Takes note of a sample.
     *
     * @param otherwise why it failed, if it left no exit status
     */
    void ended(SampleFolder sample, String otherwise) throws IOException;
  }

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
