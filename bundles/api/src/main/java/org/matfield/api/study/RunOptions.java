package org.matfield.api.study;

import java.nio.file.Path;
import java.util.OptionalInt;
import org.matfield.api.InputException;

/**
 * Where and how a study runs.
 *
 * @param folder the study's folder. If it holds this study already, that is resumed
 * @param jobs the most solves at a time; by default one here, and as many as a cluster allows
 * @param slurm whether Slurm runs the solves
 * @param force whether to start afresh in a folder that holds anything, replacing matfield's own
 *     files there
 */
public record RunOptions(Path folder, OptionalInt jobs, boolean slurm, boolean force) {
  /** Validates the count. */
  public RunOptions {
    if (jobs.orElse(1) < 1) {
      throw InputException.atKey("jobs", jobs.getAsInt() + " is too few. Give 1 or more.");
    }
  }

  /** Some solves at a time on this machine. */
  public static RunOptions local(Path folder, int jobs) {
    return new RunOptions(folder, OptionalInt.of(jobs), false, false);
  }
}
