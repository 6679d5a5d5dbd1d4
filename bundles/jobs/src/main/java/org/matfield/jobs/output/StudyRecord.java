package org.matfield.jobs.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.matfield.api.InputException;
import org.matfield.api.Remedy;
import org.matfield.api.job.Job;
import org.matfield.api.job.JobReport;
import org.matfield.io.WholeFiles;

/**
 * What a study's folder holds besides its samples, so that any later release can finish it. It is
 * written once the samples are.
 */
public final class StudyRecord {
  static final String FILE = ".matfield-study";
  private static final String FORMAT = "1";
  private static final String IDENTITY = "job.";

  private final Map<String, String> identity;
  private final Optional<double[]> probes;
  private final List<String> sampleFiles;
  private final int batches;
  private final Summary summary;

  private StudyRecord(
      Map<String, String> identity,
      Optional<double[]> probes,
      List<String> sampleFiles,
      int batches,
      Summary summary) {
    this.identity = identity;
    this.probes = probes;
    this.sampleFiles = sampleFiles;
    this.batches = batches;
    this.summary = summary;
  }

  /** The record of a job whose samples have just been written. */
  static StudyRecord of(Job job, SampleSource source, List<String> sampleFiles, Summary summary)
      throws IOException {
    return new StudyRecord(
        Identity.of(source, job),
        Optional.of(Identity.probes(source)),
        sampleFiles,
        job.sampling().batches(),
        summary);
  }

  /** The record in a folder, if it has one, for a job that may be its own. */
  static Optional<StudyRecord> read(Path folder, Job job) throws IOException {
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
              Optional.ofNullable(stored.getProperty("probes"))
                  .map(numbers -> numbers.lines().mapToDouble(Double::parseDouble).toArray()),
              value.apply("sample-files").lines().toList(),
              Integer.parseInt(value.apply("batches")),
              StoredSummary.read(value.apply("summary"), job)));
    } catch (IllegalArgumentException | JsonProcessingException e) {
      throw InputException.inFile(
              folder.resolve(FILE),
              "this record of the study is damaged. Restore it from a copy, or start afresh in"
                  + " another folder.")
          .curedBy(Remedy.ANOTHER_FOLDER);
    }
  }

  void write(Path folder) throws IOException {
    Properties stored = new Properties();
    stored.putAll(
        Map.of(
            "format",
            FORMAT,
            "batches",
            Integer.toString(batches),
            "exact",
            Integer.toString(fields().design().exactVariables()),
            "share",
            Double.toString(fields().design().exactVariance()),
            "sample-files",
            String.join("\n", sampleFiles),
            "summary",
            summary.json(Optional.empty())));
    probes.ifPresent(
        numbers ->
            stored.put(
                "probes",
                Arrays.stream(numbers)
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining("\n"))));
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

  Summary summary() {
    return summary;
  }

  /** What the samples came to when they were written. */
  public JobReport fields() {
    return summary.report();
  }

  /** The number of batches. */
  public int batches() {
    return batches;
  }

  /** The names of the files that each sample was given; the deck first. */
  public List<String> sampleFiles() {
    return sampleFiles;
  }

  /** How a job differs from the recorded one. */
  public List<Change> changesIn(Job job) throws IOException {
    return Identity.changes(identity, probes, job).entrySet().stream()
        .map(
            entry ->
                new Change(
                    entry.getValue(),
                    Identity.isOfSolves(entry.getKey()),
                    entry.getKey().startsWith(Identity.SCRIPT)))
        .toList();
  }

  /**
   * One difference between two jobs.
   *
   * @param words what differs, and how
   * @param ofSolves whether it leaves the samples as they are
   * @param ofScript whether it is in a script that the solver's command names, which users mend
   *     between runs
   */
  public record Change(String words, boolean ofSolves, boolean ofScript) {}
}
