package org.matfield.api.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.matfield.api.InputException;

/**
 * The program that solves each sample, in that sample's folder.
 *
 * @param command the program and its arguments; no shell sees them. {@code {deck}}, {@code {stem}},
 *     {@code {sample}} and {@code {job_dir}} stand for the deck's name, that name without its
 *     extension, the sample's number and the folder below
 * @param folder the job's folder, from which a relative path to the program starts
 * @param timeout the most seconds for a sample
 * @param failOn a regular expression that marks a failure if a line of the program's output holds
 *     it; if absent, a study takes the rule of a solver that it knows
 * @param delete patterns, such as {@code *.frd}, of the files to delete once a sample's responses
 *     are read
 * @param slurmOptions further arguments for {@code sbatch}
 * @param collapseOn a regular expression in the output that means that the structure failed, and
 *     not the solve. It goes before {@code failOn} and the exit status
 */
public record Solver(
    List<String> command,
    Path folder,
    OptionalDouble timeout,
    Optional<String> failOn,
    List<String> delete,
    List<String> slurmOptions,
    Optional<String> collapseOn) {
  /** Validates the values. */
  public Solver {
    command = List.copyOf(command);
    delete = List.copyOf(delete);
    slurmOptions = List.copyOf(slurmOptions);
    if (command.isEmpty()
        || command.get(0).isBlank()
        || command.stream().anyMatch(word -> word.contains("\0"))) {
      throw InputException.atKey(
          "command",
          "names no program. Give it and its arguments as a list, such as [\"ccx\", \"-i\","
              + " \"{stem}\"].");
    }
    if (timeout.isPresent() && !(timeout.getAsDouble() > 0 && timeout.getAsDouble() < 1e9)) {
      throw InputException.atKey(
          "timeout", "is " + timeout.getAsDouble() + ". Give seconds above 0, or remove the key.");
    }

    failOn.ifPresent(pattern -> Response.compile("fail_on", pattern));
    collapseOn.ifPresent(pattern -> Response.compile("collapse_on", pattern));
    for (String pattern : delete) {
      if (!pattern.matches("[^/\\\\\\p{Cc}]+")) {
        throw InputException.atKey(
            "delete",
            "has \""
                + pattern
                + "\". Give names of files in the sample's folder, perhaps with * or ?, such as"
                + " \"*.frd\".");
      }
    }
  }

  /** A solver that reports no collapse. */
  public Solver(
      List<String> command,
      Path folder,
      OptionalDouble timeout,
      Optional<String> failOn,
      List<String> delete,
      List<String> slurmOptions) {
    this(command, folder, timeout, failOn, delete, slurmOptions, Optional.empty());
  }

  /** A program that may take any time, for a job in the current folder. */
  public static Solver of(String... command) {
    return new Solver(
        List.of(command),
        Path.of("").toAbsolutePath(),
        OptionalDouble.empty(),
        Optional.empty(),
        List.of(),
        List.of());
  }
}
