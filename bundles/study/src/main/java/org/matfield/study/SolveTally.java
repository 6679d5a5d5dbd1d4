package org.matfield.study;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.Progress;
import org.matfield.api.job.Response;
import org.matfield.api.job.Study;
import org.matfield.jobs.output.SampleFolder;
import org.matfield.jobs.output.SolveResult;
import org.matfield.jobs.output.StudyRecord;
import org.matfield.study.response.Extraction;
import org.matfield.study.response.NoResponse;
import org.matfield.study.response.ResponseReader;
import org.matfield.study.response.SolverText;
import org.matfield.study.solver.Invocation;
import org.matfield.study.solver.Scheduler;

/** The results of a study's samples so far. It reads each solve's responses when that has ended. */
final class SolveTally implements Scheduler.Listener {
  private final Study study;
  private final List<String> sampleFiles;
  private final Invocation invocation;
  private final Progress progress;
  private final List<SampleFolder> samples;
  private final Map<Integer, SolveResult> results = new HashMap<>();
  private long start = System.nanoTime();
  private int solved;
  private int failed;

  /** Takes up what earlier runs recorded. */
  SolveTally(Path folder, StudyRecord record, Study study, Progress progress) throws IOException {
    this.study = study;
    this.progress = progress;
    sampleFiles = record.sampleFiles();
    invocation = new Invocation(study.solver(), sampleFiles);
    samples =
        IntStream.rangeClosed(1, record.fields().samples())
            .mapToObj(number -> new SampleFolder(folder, number))
            .toList();
    for (SampleFolder sample : samples) {
      sample
          .result()
          .filter(SolveResult::isOk)
          .ifPresent(result -> results.put(sample.number(), result));
    }
  }

  Invocation invocation() {
    return invocation;
  }

  /** The samples without responses. */
  List<SampleFolder> unsolved() {
    return samples.stream()
        .filter(
            sample -> !results.containsKey(sample.number()) || !results.get(sample.number()).isOk())
        .toList();
  }

  /** Reads the solves that ended unnoticed, and readies the rest for another. */
  List<SampleFolder> prepareRest() throws IOException {
    for (SampleFolder sample : unsolved()) {
      if (sample.result().isEmpty() && sample.exit().filter("0"::equals).isPresent()) {
        ended(sample, "");
      }
    }
    List<SampleFolder> rest = unsolved();
    for (SampleFolder sample : rest) {
      results.remove(sample.number());
      sample.reset(
          study.responses().stream()
              .map(response -> fileOf(response, sample))
              .filter(file -> !sampleFiles.contains(String.valueOf(file.getFileName())))
              .toList());
    }
    start = System.nanoTime();
    solved = 0;
    failed = 0;
    report();
    return rest;
  }

  private Path fileOf(Response response, SampleFolder sample) {
    return sample
        .path()
        .resolve(
            invocation.filled(
                response.file().orElse(ResponseReader.of(response).usualFile()), sample.number()));
  }

  @Override
  public void ended(SampleFolder sample, String otherwise) throws IOException {
    if (results.containsKey(sample.number())) {
      return;
    }
    Optional<String> exit = sample.exit();
    if (exit.equals(Optional.of(SampleFolder.MISSING))) {
      Files.delete(sample.path().resolve(SampleFolder.EXIT));
      throw invocation.cannotStart("Slurm's node has no such program");
    }
    SolveResult result = exit.isEmpty() ? SolveResult.failed(otherwise) : judge(sample, exit.get());
    sample.record(result);
    results.put(sample.number(), result);
    if (result.isOk()) {
      sample.delete(
          study.solver().delete().stream()
              .map(pattern -> invocation.filled(pattern, sample.number()))
              .toList());
    }
    solved++;
    failed += result.isOk() ? 0 : 1;
    report();
  }

  private SolveResult judge(SampleFolder sample, String exit) throws IOException {
    if (exit.equals(SampleFolder.TIMED_OUT)) {
      return new SolveResult(
          SolveResult.Status.TIMEOUT, "the solver ran past solver.timeout", Map.of());
    }
    Optional<String> complaint = complaint(sample);
    if (complaint.isPresent() || !exit.equals("0")) {
      return SolveResult.failed(
          complaint
              .map(line -> "the solver printed " + SolverText.quoted(line))
              .orElse(explained(sample, exit)));
    }
    Map<String, Double> values = new LinkedHashMap<>();
    try {
      for (Response response : study.responses()) {
        values.put(response.name(), Extraction.read(response, fileOf(response, sample)));
      }
    } catch (NoResponse e) {
      return SolveResult.failed(String.valueOf(e.getMessage()));
    }
    return new SolveResult(SolveResult.Status.OK, "", values);
  }

  /** An exit status, with the likeliest cause that can be seen. */
  private String explained(SampleFolder sample, String exit) throws IOException {
    Optional<String> lost =
        sampleFiles.stream().filter(name -> !Files.exists(sample.path().resolve(name))).findFirst();
    Optional<String> beside =
        study.solver().command().stream()
            .skip(1)
            .filter(
                word ->
                    word.matches("[\\w.-]+")
                        && !Files.exists(sample.path().resolve(word))
                        && Files.isRegularFile(study.solver().folder().resolve(word)))
            .findFirst();
    Optional<String> said = Optional.empty();
    if (Files.exists(sample.path().resolve(SampleFolder.ERRORS))) {
      try (Stream<String> lines = SolverText.lines(sample.path().resolve(SampleFolder.ERRORS))) {
        said = lines.filter(line -> !line.isBlank()).reduce((earlier, later) -> later);
      }
    }
    return "the solver's exit status was "
        + exit
        + (exit.matches("1(29|3\\d|4[0-3])")
            ? " (signal " + (Integer.parseInt(exit) - 128) + ")"
            : "")
        + said.map(line -> " after " + SolverText.quoted(line)).orElse("")
        + lost.map(
                name ->
                    ". " + name + " is gone from its folder; restore it, or start the study afresh")
            .orElse("")
        + beside
            .map(name -> ". It runs in the sample's folder, so write {job_dir}/" + name)
            .orElse("");
  }

  private Optional<String> complaint(SampleFolder sample) throws IOException {
    for (String log : List.of(SampleFolder.OUTPUT, SampleFolder.ERRORS)) {
      if (study.solver().failOn().isPresent() && Files.exists(sample.path().resolve(log))) {
        try (Stream<String> lines = SolverText.lines(sample.path().resolve(log))) {
          Optional<String> found =
              lines
                  .filter(Pattern.compile(study.solver().failOn().get()).asPredicate())
                  .findFirst();
          if (found.isPresent()) {
            return found;
          }
        }
      }
    }
    return Optional.empty();
  }

  private void report() {
    int left = samples.size() - results.size();
    double seconds = (System.nanoTime() - start) / 1e9 / solved * left;
    String time =
        seconds < 90
            ? Math.round(seconds) + " s"
            : seconds < 5400
                ? Math.round(seconds / 60) + " min"
                : Math.round(seconds / 3600) + " h";
    progress.report(
        "Solved "
            + results.size()
            + " of "
            + samples.size()
            + (failed > 0 ? ", " + failed + " failed" : "")
            + (solved > 0 && left > 0 ? ", about " + time + " left" : ""),
        results.size() / (double) samples.size());
  }

  /** Every sample's result, once all have one. */
  List<SolveResult> results() {
    return samples.stream().map(sample -> requireNonNull(results.get(sample.number()))).toList();
  }
}
