package org.matfield.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.matfield.api.job.Response;
import org.matfield.api.job.Study;
import org.matfield.jobs.output.SampleFolder;
import org.matfield.jobs.output.SolveResult;
import org.matfield.study.response.CalculixReader;
import org.matfield.study.response.Extraction;
import org.matfield.study.response.NoResponse;
import org.matfield.study.response.ResponseReader;
import org.matfield.study.response.SolverText;
import org.matfield.study.solver.Invocation;

/**
 * Tells from what a solver left in a sample's folder how its solve ended, and reads the responses.
 */
final class SolveJudge {
  private final Study study;
  private final List<String> sampleFiles;
  private final Invocation invocation;

  SolveJudge(Study study, List<String> sampleFiles, Invocation invocation) {
    this.study = study;
    this.sampleFiles = sampleFiles;
    this.invocation = invocation;
  }

  /** The files that the responses are read from, other than those that a sample is given. */
  List<Path> answersOf(SampleFolder sample) {
    return Stream.concat(
            Stream.of(sample.path().resolve(CalculixReader.EQUATION_LOG)),
            study.responses().stream().map(response -> fileOf(response, sample)))
        .filter(file -> !sampleFiles.contains(String.valueOf(file.getFileName())))
        .toList();
  }

  private Path fileOf(Response response, SampleFolder sample) {
    return sample
        .path()
        .resolve(
            invocation.filled(
                response.file().orElse(ResponseReader.of(response).usualFile()), sample.number()));
  }

  SolveResult judge(SampleFolder sample, String exit) throws IOException {
    Optional<String> collapse = lineWith(study.solver().collapseOn(), sample);
    if (collapse.isPresent()) {
      return read(
          sample,
          SolveResult.Status.COLLAPSED,
          printed(collapse.get()),
          response -> response.source() instanceof Response.LoadFactor);
    }
    if (exit.equals(SampleFolder.TIMED_OUT)) {
      return new SolveResult(
          SolveResult.Status.TIMEOUT, "the solver ran past solver.timeout", Map.of());
    }
    Optional<String> complaint = lineWith(study.solver().failOn(), sample);
    if (complaint.isPresent() || !exit.equals(SampleFolder.SUCCESS)) {
      return SolveResult.failed(complaint.map(SolveJudge::printed).orElse(explained(sample, exit)));
    }
    return read(sample, SolveResult.Status.OK, "", response -> true);
  }

  private static String printed(String line) {
    return "the solver printed " + SolverText.quoted(line);
  }

  private SolveResult read(
      SampleFolder sample, SolveResult.Status status, String reason, Predicate<Response> present) {
    Map<String, Double> values = new LinkedHashMap<>();
    try {
      for (Response response : study.responses().stream().filter(present).toList()) {
        values.put(response.name(), Extraction.read(response, fileOf(response, sample)));
      }
    } catch (NoResponse e) {
      return SolveResult.failed(String.valueOf(e.getMessage()));
    }
    return new SolveResult(status, reason, values);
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
    Optional<String> said = lineWith(Optional.of("singular"), sample);
    if (Files.exists(sample.path().resolve(SampleFolder.ERRORS))) {
      try (Stream<String> lines = SolverText.lines(sample.path().resolve(SampleFolder.ERRORS))) {
        said =
            Stream.concat(said.stream(), lines.filter(line -> !line.isBlank()))
                .reduce((earlier, later) -> later);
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

  private static Optional<String> lineWith(Optional<String> pattern, SampleFolder sample)
      throws IOException {
    for (String log :
        List.of(SampleFolder.OUTPUT, SampleFolder.ERRORS, CalculixReader.EQUATION_LOG)) {
      if (pattern.isPresent() && Files.exists(sample.path().resolve(log))) {
        try (Stream<String> lines = SolverText.lines(sample.path().resolve(log))) {
          Optional<String> found =
              lines.filter(Pattern.compile(pattern.get()).asPredicate()).findFirst();
          if (found.isPresent()) {
            return found;
          }
        }
      }
    }
    return Optional.empty();
  }
}
