package org.matfield.api.job;

import java.nio.file.Path;
import java.util.List;

/**
 * Where a job's results go, and which of them.
 *
 * @param folder the output folder
 * @param only the numbers of the samples to write, ascending; empty for all. Such runs of one job
 *     may share a folder
 * @param force whether to write into a folder that holds anything, replacing matfield's own files
 *     there
 */
public record Destination(Path folder, List<Integer> only, boolean force) {
  /** Sorts the sample numbers and drops repeated ones. */
  public Destination {
    only = only.stream().sorted().distinct().toList();
  }

  /** All samples, into a new or empty folder. */
  public static Destination of(Path folder) {
    return new Destination(folder, List.of(), false);
  }

  /**
   * The folder of a sample's files, relative to any output folder, such as {@code samples/0007}.
   */
  public static String sampleFolder(int number) {
    String digits = Integer.toString(number);
    return "samples/" + "0".repeat(Math.max(0, 4 - digits.length())) + digits;
  }
}
