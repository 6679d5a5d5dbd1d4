package org.matfield.study;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.Progress;
import org.matfield.api.Remedy;
import org.matfield.api.field.ExpansionReport;
import org.matfield.api.job.Destination;
import org.matfield.api.job.Job;
import org.matfield.api.job.Study;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.Sampling;
import org.matfield.api.study.RunOptions;
import org.matfield.api.study.StudyCancelledException;
import org.matfield.api.study.StudyReport;
import org.matfield.fields.sampling.Dependence;
import org.matfield.jobs.output.OpenStudy;
import org.matfield.jobs.output.SampleFolder;
import org.matfield.jobs.output.SolveResult;
import org.matfield.jobs.output.StudyFolder;
import org.matfield.jobs.output.StudyRecord;
import org.matfield.numerics.Matrix;
import org.matfield.study.solver.Invocation;
import org.matfield.study.solver.Scheduler;
import org.matfield.study.statistics.ResponseStatistics;

/** One run of a study: it begins or resumes it, solves what is left, and sums up. */
final class StudyRun {
  private static final int MOST_LISTED = 10;

  /** So many samples get their files together, or a hundredth of all. */
  private static final int WRITTEN_AT_ONCE = 20;

  private final StudyFolder folder;
  private final Job given;
  private final Study study;
  private final RunOptions options;
  private final Execution execution;
  private final List<String> notes = new ArrayList<>();

  StudyRun(StudyFolder folder, Job job, RunOptions options, Execution execution) {
    this.folder = folder;
    this.given = job;
    this.options = options;
    this.execution = execution;
    study = job.study().orElseThrow();
  }

  StudyReport run() throws IOException {
    Optional<StudyRecord> found = folder.record(given);
    OpenStudy open =
        found.isPresent() && canResume(found.get()) ? folder.resume(found.get(), given) : begin();
    SolveTally tally = tally(open.record(), execution.progress());
    try {
      int solved = solve(open, tally);
      StudyReport report = report(open, tally.results(), solved);
      open.finish(tally.results(), report);
      return report;
    } catch (CancellationException | ClosedByInterruptException e) {
      int samples = open.job().sampling().samples();
      throw new StudyCancelledException(
          (samples - tally.unsolved().size()) + " of " + samples + " samples are solved and kept");
    }
  }

  private SolveTally tally(StudyRecord record, Progress progress) throws IOException {
    return new SolveTally(
        IntStream.rangeClosed(1, record.fields().samples())
            .mapToObj(number -> new SampleFolder(options.folder(), number))
            .toList(),
        record.sampleFiles(),
        study,
        progress);
  }

  /**
   * While no sample has responses, nothing is lost by starting afresh with another solver or other
   * responses.
   */
  private boolean canResume(StudyRecord record) throws IOException {
    List<StudyRecord.Change> changes = record.changesIn(record.jobFor(given));
    if (changes.isEmpty() && !options.force()) {
      return true;
    }
    SolveTally tally = tally(record, Progress.NONE);
    if (options.force()
        || (tally.unsolved().size() == record.fields().samples()
            && changes.stream().allMatch(StudyRecord.Change::ofSolves))) {
      for (Scheduler earlier : Scheduler.of(options, tally.invocation(), execution)) {
        earlier.takeOver(tally.unsolved(), false, (sample, otherwise) -> {});
      }
      return false;
    }
    String words =
        changes.stream()
            .limit(MOST_LISTED)
            .map(StudyRecord.Change::words)
            .collect(Collectors.joining("; "));
    if (!changes.stream().allMatch(StudyRecord.Change::ofScript)) {
      throw InputException.inFile(
              options.folder(),
              "this folder holds a study of a different job: "
                  + words
                  + ". Undo that to go on with it, choose another folder, or have its results"
                  + " discarded.")
          .curedBy(Remedy.ANOTHER_FOLDER, Remedy.FORCE);
    }
    notes.add(
        "Since this study began, "
            + words
            + ". If that changes its results, the earlier samples no longer fit; start the study"
            + " afresh.");
    return true;
  }

  private OpenStudy begin() throws IOException {
    if (!options.force()) {
      folder.checkFree();
    }
    Scheduler.of(options, new Invocation(study.solver(), List.of()), execution).get(0).check();
    return folder.begin(given);
  }

  /** Solves what is left, and returns how many samples that is. */
  private int solve(OpenStudy open, SolveTally tally) throws IOException {
    List<Scheduler> schedulers = Scheduler.of(options, tally.invocation(), execution);
    if (!tally.unsolved().isEmpty()) {
      schedulers.get(0).check();
      open.reopen();
    }
    for (Scheduler earlier : schedulers) {
      earlier.takeOver(tally.unsolved(), true, tally);
    }
    int atOnce = Math.max(WRITTEN_AT_ONCE, open.job().sampling().samples() / 100);
    return tally.solveRest(
        schedulers.get(0),
        next -> {
          if (!open.isWritten(next.get(0))) {
            open.write(
                next.stream()
                    .limit(atOnce)
                    .filter(sample -> !open.isWritten(sample))
                    .map(SampleFolder::number)
                    .toList());
          }
        });
  }

  private StudyReport report(OpenStudy open, List<SolveResult> results, int solved) {
    StudyRecord record = open.record();
    Sampling sampling = open.job().sampling();
    Dependence design = Dependence.of(sampling, record.fields().design());
    Map<Integer, String> failures = new TreeMap<>();
    IntStream.range(0, results.size())
        .filter(i -> !results.get(i).isOk())
        .forEach(i -> failures.put(i + 1, results.get(i).reason()));
    List<String> warnings = new ArrayList<>(record.fields().warnings());
    warnings.addAll(open.warnings());
    ExpansionReport expansion = record.fields().expansion();
    if (expansion.remainder() != Expansion.Remainder.SAMPLE
        && expansion.capturedVariance() < 1 - 1e-9) {
      warnings.add(
          "The results and their intervals are those of the field truncated at "
              + expansion.modes()
              + " modes. A response that feels local differences, such as a peak stress, is biased"
              + " by that. For the whole field, begin a study with expansion.remainder ="
              + " \"sample\".");
    }
    warnings.addAll(notes);
    warnings.addAll(
        study.responses().isEmpty()
            ? List.of("The job has no [[response]], so there are no statistics.")
            : design.warnings());
    failures.keySet().stream()
        .findFirst()
        .ifPresent(
            first ->
                warnings.add(
                    failures.size()
                        + " of "
                        + results.size()
                        + " samples failed ("
                        + failures.keySet().stream()
                            .limit(MOST_LISTED)
                            .map(String::valueOf)
                            .collect(Collectors.joining(", "))
                        + (failures.size() > MOST_LISTED ? " and more" : "")
                        + "). The statistics lack them, and are biased if failure depends on the"
                        + " field. In "
                        + Destination.sampleFolder(first)
                        + ", "
                        + failures.get(first)
                        + ". Their logs are kept, and the same command retries them."));
    Matrix variables = design.variables(results.size(), expansion.variables());
    List<StudyReport.Outcome> outcomes =
        study.responses().stream()
            .map(
                response ->
                    new StudyReport.Outcome(
                        response,
                        new ResponseStatistics(
                            results.stream()
                                .mapToDouble(
                                    result ->
                                        result.values().getOrDefault(response.name(), Double.NaN))
                                .toArray(),
                            variables,
                            design)))
            .toList();
    outcomes.stream()
        .filter(outcome -> outcome.statistics().std().value() == 0)
        .forEach(
            outcome ->
                warnings.add(
                    "The response "
                        + outcome.response().name()
                        + " is the same in every sample. Check that the solver reads each sample's"
                        + " own deck, and prints enough digits."));
    return new StudyReport(sampling, solved, outcomes, failures, warnings);
  }
}
