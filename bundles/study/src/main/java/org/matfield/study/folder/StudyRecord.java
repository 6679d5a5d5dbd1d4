package org.matfield.study.folder;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.matfield.api.InputException;
import org.matfield.api.field.DesignReport;
import org.matfield.api.job.Job;
import org.matfield.api.job.PreparedJob;

/**
 * What a study's folder holds besides its samples, so that any later release can finish it. It is
 * written once all the samples are.
 *
 * @param identity what the job must still be
 * @param batches the number of batches
 * @param exact the number of variables that each batch makes exact
 * @param share the share of the variance that those carry
 * @param sampleFiles the names of the files that each sample was given; the deck first
 * @param summary the text of the summary, without the responses
 */
public record StudyRecord(
    Map<String, String> identity,
    int batches,
    int exact,
    double share,
    List<String> sampleFiles,
    String summary) {
  /** The file's name. */
  public static final String FILE = ".matfield-study";

  private static final String FORMAT = "1";
  private static final String IDENTITY = "job.";

  /** The record of a job whose samples have just been written. */
  public static StudyRecord of(
      Job job, Map<String, String> settings, PreparedJob prepared, String summary)
      throws IOException {
    List<Path> files =
        prepared.meshFiles().stream().map(file -> file.toAbsolutePath().normalize()).toList();
    List<String> included =
        files.stream()
            .skip(1)
            .map(
                file ->
                    (Objects.equals(file.getRoot(), files.get(0).getRoot())
                            ? requireNonNull(files.get(0).getParent()).relativize(file)
                            : file)
                        .toString()
                        .replace(File.separatorChar, '/'))
            .toList();
    DesignReport design = prepared.ensemble().design();
    return new StudyRecord(
        Identity.of(job, settings, included),
        job.sampling().batches(),
        design.exactVariables(),
        design.exactVariance(),
        prepared.sampleFiles(),
        summary);
  }

  /** The record in a folder, if it has one. */
  public static Optional<StudyRecord> read(Path folder) throws IOException {
    Optional<String> text = WholeFiles.read(folder.resolve(FILE));
    if (text.isEmpty()) {
      return Optional.empty();
    }
    Properties stored = new Properties();
    try {
      stored.load(new StringReader(text.get()));
      if (!stored.getProperty("format", FORMAT).equals(FORMAT)) {
        throw InputException.inFile(
            folder, "a later release of matfield made this study. Finish it with that one.");
      }
      Function<String, String> value =
          key ->
              Optional.ofNullable(stored.getProperty(key))
                  .orElseThrow(IllegalArgumentException::new);
      return Optional.of(
          new StudyRecord(
              stored.stringPropertyNames().stream()
                  .filter(key -> key.startsWith(IDENTITY))
                  .collect(Collectors.toMap(key -> key.substring(IDENTITY.length()), value)),
              Integer.parseInt(value.apply("batches")),
              Integer.parseInt(value.apply("exact")),
              Double.parseDouble(value.apply("share")),
              value.apply("sample-files").lines().toList(),
              value.apply("summary")));
    } catch (IllegalArgumentException e) {
      throw InputException.inFile(
          folder.resolve(FILE),
          "this record of the study is damaged. Restore it from a copy, or start afresh in another"
              + " folder.");
    }
  }

  /** Writes it. */
  public void write(Path folder) throws IOException {
    Properties stored = new Properties();
    stored.putAll(
        Map.of(
            "format",
            FORMAT,
            "batches",
            Integer.toString(batches),
            "exact",
            Integer.toString(exact),
            "share",
            Double.toString(share),
            "sample-files",
            String.join("\n", sampleFiles),
            "summary",
            summary));
    identity.forEach((key, value) -> stored.put(IDENTITY + key, value));
    StringWriter text = new StringWriter();
    stored.store(text, null);
    WholeFiles.write(
        folder.resolve(FILE),
        text.toString()
            .lines()
            .filter(line -> !line.startsWith("#"))
            .sorted()
            .collect(Collectors.joining("\n", "", "\n")));
  }

  /** The job's number of samples. */
  public int samples() {
    return Integer.parseInt(identity.getOrDefault("sampling.samples", "0"));
  }

  /** How a job differs from the recorded one, by key. */
  public Map<String, String> changesIn(Job job, Map<String, String> settings) throws IOException {
    return Identity.changes(identity, Identity.of(job, settings, Identity.includedIn(identity)));
  }

  /** Whether a key of {@link #changesIn} is that of a script, which users mend between runs. */
  public static boolean isScript(String key) {
    return key.startsWith(Identity.SCRIPT);
  }
}
