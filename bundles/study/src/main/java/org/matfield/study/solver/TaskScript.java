package org.matfield.study.solver;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.matfield.api.job.Destination;
import org.matfield.jobs.output.SampleFolder;

/**
 * The batch script of one job array. It names its samples, so it is also the record of what was
 * submitted.
 */
final class TaskScript {
  private static final String LIST = "set -- ";

  /** Stands for the sample's number until the words are quoted; no word can hold it. */
  private static final String NUMBER = "\0";

  private TaskScript() {}

  /** The script, which starts in the study's folder. Task 0 solves the first sample. */
  static String text(Invocation invocation, List<SampleFolder> samples) {
    List<String> words =
        invocation.words(NUMBER).stream()
            .map(word -> "'" + word.replace("'", "'\\''").replace(NUMBER, "'\"$sample\"'") + "'")
            .toList();
    OptionalDouble timeout = invocation.solver.timeout();
    // timeout ends the solver's whole process group.
    String limited =
        timeout.isEmpty()
            ? ""
            : "timeout -k 5 " + BigDecimal.valueOf(timeout.getAsDouble()).toPlainString() + " ";
    return String.join(
        "\n",
        "#!/bin/sh",
        LIST
            + samples.stream()
                .map(sample -> Integer.toString(sample.number()))
                .collect(Collectors.joining(" ")),
        "shift \"$SLURM_ARRAY_TASK_ID\"",
        "sample=$1",
        LIST
            + samples.stream()
                .map(sample -> Destination.sampleFolder(sample.number()))
                .collect(Collectors.joining(" ")),
        "shift \"$SLURM_ARRAY_TASK_ID\"",
        "cd \"$1\" || exit 1",
        "trap 'exit 143' TERM",
        "status=" + SampleFolder.MISSING,
        "if command -v -- " + words.get(0) + " >/dev/null; then",
        "  start=$(date +%s)",
        "  "
            + limited
            + String.join(" ", words)
            + " </dev/null >"
            + SampleFolder.OUTPUT
            + " 2>"
            + SampleFolder.ERRORS,
        "  status=$?",
        timeout.isEmpty()
            ? ""
            : "  case $status in 124 | 137) [ $(($(date +%s) - start)) -lt "
                + (long) timeout.getAsDouble()
                + " ] || status="
                + SampleFolder.TIMED_OUT
                + " ;; esac",
        "fi",
        "echo \"$status\" >.matfield-0.part && mv .matfield-0.part " + SampleFolder.EXIT,
        "");
  }

  /** The numbers of a script's samples. */
  static List<Integer> samplesOf(String script) {
    return script
        .lines()
        .filter(line -> line.startsWith(LIST))
        .limit(1)
        .flatMap(line -> Pattern.compile("\\d{1,9}").matcher(line).results())
        .map(number -> Integer.valueOf(number.group()))
        .toList();
  }
}
