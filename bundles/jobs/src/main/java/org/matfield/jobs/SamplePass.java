package org.matfield.jobs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.matfield.api.Progress;
import org.matfield.api.field.Sample;
import org.matfield.api.job.Destination;
import org.matfield.api.job.JobReport;
import org.matfield.api.spi.SampleWriter;
import org.matfield.jobs.output.OutputFolder;
import org.matfield.jobs.output.Summary;

/** One pass of some of a prepared job's samples through its writers. */
final class SamplePass {
  private final Assignment prepared;
  private final int[] numbers;
  private final List<SampleWriter> writers;
  private final List<String> warnings;
  private final long start = System.nanoTime();

  SamplePass(
      Assignment prepared,
      int[] numbers,
      List<SampleWriter> writers,
      List<String> earlierWarnings) {
    this.prepared = prepared;
    this.numbers = numbers;
    this.writers = writers;
    warnings = new ArrayList<>(earlierWarnings);
    writers.forEach(writer -> warnings.addAll(writer.warnings()));
  }

  JobReport report() {
    return new JobReport(
        prepared.job,
        prepared.field().mesh().size(),
        prepared.field().expansion(),
        prepared.ensemble().design(),
        numbers.length,
        writers.stream().mapToLong(SampleWriter::bytes).sum(),
        writers.stream().flatMap(writer -> writer.grouping().stream()).toList(),
        warnings);
  }

  List<String> sampleFiles() {
    return writers.stream().flatMap(writer -> writer.sampleFiles().stream()).toList();
  }

  /** Writes the folder and returns the summary. */
  String write(Destination destination, OutputFolder.Use use) throws IOException {
    List<SampleWriter> wary = writers.stream().filter(SampleWriter::needsCheck).toList();
    if (!wary.isEmpty()) {
      forEachSample("Checking samples", sample -> wary.forEach(writer -> writer.check(sample)));
    }
    Supplier<String> summary =
        () ->
            Summary.text(
                report(),
                Optional.of(
                    new Summary.Run(
                        destination.only(),
                        prepared.execution.threads(),
                        prepared.readSeconds,
                        prepared.prepareSeconds,
                        Assignment.secondsSince(start))));
    try (OutputFolder folder = new OutputFolder(destination, use, writers, warnings)) {
      List<String> arrays =
          folder.toBeReplaced().stream().filter(name -> name.endsWith(".npy")).toList();
      if (!arrays.isEmpty()) {
        warnings.add(
            "An earlier run's "
                + String.join(", ", arrays)
                + " in this folder gave way to the rows of this run. To keep arrays from each"
                + " --only run, give each its own folder.");
      }
      forEachSample(
          "Writing samples",
          sample -> {
            try {
              folder.write(sample, writers);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
      folder.finish(writers, summary);
    }
    return summary.get();
  }

  private void forEachSample(String stage, Consumer<Sample> action) {
    Progress progress = prepared.execution.progress();
    AtomicInteger done = new AtomicInteger();
    progress.report(stage, 0);
    prepared
        .ensemble()
        .forEach(
            numbers,
            sample -> {
              prepared.execution.checkCancelled();
              action.accept(sample);
              progress.report(stage, done.incrementAndGet() / (double) numbers.length);
            });
  }
}
