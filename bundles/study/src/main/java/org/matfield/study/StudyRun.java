package org.matfield.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.Progress;
import org.matfield.api.Remedy;
import org.matfield.api.job.Destination;
import org.matfield.api.job.Job;
import org.matfield.api.job.Study;
import org.matfield.api.model.Sampling;
import org.matfield.api.study.RunOptions;
import org.matfield.api.study.StudyReport;
import org.matfield.fields.sampling.Dependence;
import org.matfield.fields.sampling.SamplingDesign;
import org.matfield.jobs.output.SampleFolder;
import org.matfield.jobs.output.SolveResult;
import org.matfield.jobs.output.StudyFolder;
import org.matfield.jobs.output.StudyRecord;
import org.matfield.study.solver.Invocation;
import org.matfield.study.solver.Scheduler;
import org.matfield.study.statistics.ResponseStatistics;

/** One run of a study: it begins or resumes it, solves what is left, and sums up. */
final class StudyRun {
  private static final int MOST_LISTED = 10;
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
    StudyRecord record = found.isPresent() && canResume(found.get()) ? found.get() : begin();
    SolveTally tally = new SolveTally(options.folder(), record, study, execution.progress());
    int solved = solve(tally);
    StudyReport report = report(record, tally.results(), solved);
    folder.finish(inBatches(record.batches()), record, tally.results(), report);
    return report;
  }

  /** The job in the batches that it gives, or else in the recorded ones if they fit. */
  private Job inBatches(int recorded) {
    return study.choosesBatches() && given.sampling().samples() % recorded == 0
        ? given.withSampling(given.sampling().withBatches(recorded))
        : given;
  }

  /**
   * While no sample has responses, nothing is lost by starting afresh with another solver or other
   * responses.
   */
  private boolean canResume(StudyRecord record) throws IOException {
    List<StudyRecord.Change> changes = record.changesIn(inBatches(record.batches()));
    if (changes.isEmpty() && !options.force()) {
      return true;
    }
    SolveTally tally = new SolveTally(options.folder(), record, study, Progress.NONE);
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

  private StudyRecord begin() throws IOException {
    if (!options.force()) {
      folder.checkFree();
    }
    Scheduler.of(options, new Invocation(study.solver(), List.of()), execution).get(0).check();
    return folder.begin(
        study.choosesBatches()
            ? given.withSampling(SamplingDesign.of(given.sampling()).inBatches())
            : given);
  }

  /** Solves what is left, and returns how many samples that is. */
  private int solve(SolveTally tally) throws IOException {
    List<Scheduler> schedulers = Scheduler.of(options, tally.invocation(), execution);
    if (!tally.unsolved().isEmpty()) {
      schedulers.get(0).check();
      folder.reopen();
    }
    for (Scheduler earlier : schedulers) {
      earlier.takeOver(tally.unsolved(), true, tally);
    }
    List<SampleFolder> rest = tally.prepareRest();
    schedulers.get(0).run(rest, tally);
    return rest.size();
  }

  private StudyReport report(StudyRecord record, List<SolveResult> results, int solved) {
    Sampling sampling = inBatches(record.batches()).sampling();
    Dependence design = Dependence.of(sampling, record.fields().design());
    Map<Integer, String> failures = new TreeMap<>();
    IntStream.range(0, results.size())
        .filter(i -> !results.get(i).isOk())
        .forEach(i -> failures.put(i + 1, results.get(i).reason()));
    List<String> warnings = new ArrayList<>(record.fields().warnings());
    warnings.addAll(folder.warnings());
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
