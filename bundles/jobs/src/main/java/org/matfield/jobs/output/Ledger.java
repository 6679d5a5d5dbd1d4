package org.matfield.jobs.output;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.matfield.api.InputException;
import org.matfield.formats.text.TextFile;

/**
 * The hidden record of which files in an output folder are matfield's, written before any of them.
 * It is a line for each fact: a word, a blank and a value.
 *
 * @param job identifies the job if runs of some of its samples may share the folder, and is {@link
 *     #STUDY} if the folder holds a study; otherwise empty
 * @param samples the job's number of samples
 * @param runFiles the names of the files in the folder itself
 * @param sampleFiles the names of the files in each sample's folder
 */
record Ledger(String job, int samples, List<String> runFiles, List<String> sampleFiles) {
  static final String FILE = ".matfield";
  static final String STUDY = "study";

  /** The ledger of a run that declares some files. */
  static Ledger of(String job, int samples, Stream<String> runFiles, Stream<String> sampleFiles) {
    return new Ledger(job, samples, checked(runFiles.toList()), checked(sampleFiles.toList()));
  }

  private static List<String> checked(List<String> names) {
    for (String name : names) {
      if (!isPlainName(name) || names.stream().filter(name::equalsIgnoreCase).count() > 1) {
        throw InputException.atKey(
            "output.formats",
            "two outputs would be named "
                + TextFile.quoted(name)
                + ", or no file can be. Rename the field or the mesh that it comes from.");
      }
    }
    return names;
  }

  /** The number of the last sample that may be in the folder. A study grows. */
  int lastSample() {
    return job.equals(STUDY) ? Integer.MAX_VALUE : samples;
  }

  Ledger withJob(String other) {
    return new Ledger(other, samples, runFiles, sampleFiles);
  }

  static Ledger parse(String text) {
    Function<String, List<String>> values =
        word ->
            text.lines()
                .filter(line -> line.startsWith(word + " "))
                .map(line -> line.substring(word.length() + 1))
                .filter(Ledger::isPlainName)
                .toList();
    int samples =
        values.apply("samples").stream()
            .filter(count -> count.matches("\\d{1,9}"))
            .mapToInt(Integer::parseInt)
            .findFirst()
            .orElse(0);
    return new Ledger(
        String.join("", values.apply("job")),
        samples,
        values.apply("run-file"),
        values.apply("sample-file"));
  }

  /** Whether a name stays inside its folder and on one line. */
  private static boolean isPlainName(String name) {
    return name.matches("[^/\\\\\\p{Cc}]+") && !name.matches("\\.\\.?");
  }

  String text() {
    return "format 1\njob "
        + job
        + "\nsamples "
        + samples
        + "\n"
        + Stream.concat(
                runFiles.stream().map(Ledger::runFileLine),
                sampleFiles.stream().map(name -> "sample-file " + name))
            .collect(Collectors.joining("\n", "", "\n"));
  }

  static String runFileLine(String name) {
    return "run-file " + name;
  }
}
