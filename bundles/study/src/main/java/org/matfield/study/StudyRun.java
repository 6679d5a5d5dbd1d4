package org.matfield.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.Progress;
import org.matfield.api.job.Job;
import org.matfield.api.job.JobService;
import org.matfield.api.job.PreparedJob;
import org.matfield.api.job.Study;
import org.matfield.api.study.RunOptions;
import org.matfield.api.study.StudyPage;
import org.matfield.api.study.StudyReport;
import org.matfield.study.folder.FolderLock;
import org.matfield.study.folder.Result;
import org.matfield.study.folder.ResultFiles;
import org.matfield.study.folder.SampleFolder;
import org.matfield.study.folder.StudyRecord;
import org.matfield.study.folder.WholeFiles;
import org.matfield.study.solver.Invocation;
import org.matfield.study.solver.LocalSolves;
import org.matfield.study.solver.SlurmSolves;
import org.matfield.study.statistics.Batches;
import org.matfield.study.statistics.Dependence;
import org.matfield.study.statistics.ResponseStatistics;

/** One run on a study's folder, which it holds alone. */
final class StudyRun {
  /**
   * Present from before the first sample is written until the record is, so that a run killed
   * meanwhile may be repeated.
   */
  private static final String WRITING = ".matfield-writing";

  private static final int MOST_LISTED = 10;

  private final JobService jobs;
  private final Job given;
  private final Study study;
  private final RunOptions options;
  private final Path folder;
  private final Execution execution;
  private final List<String> notes = new ArrayList<>();

  StudyRun(JobService jobs, Job job, RunOptions options, Execution execution) {
    this.jobs = jobs;
    this.given = job;
    this.options = options;
    this.execution = execution;
    folder = options.folder();
    study =
        job.study()
            .orElseThrow(
                () ->
                    InputException.atKey(
                        "solver",
                        "is missing. Add [solver] with a command, such as command = [\"ccx\","
                            + " \"-i\", \"{stem}\"], and a [[response]]."));
  }

  StudyReport run(List<StudyPage> pages) throws IOException {
    try (FolderLock lock = new FolderLock(folder)) {
      notes.addAll(lock.warnings());
      Optional<StudyRecord> found = StudyRecord.read(folder);
      StudyRecord record =
          found.isPresent() && canResume(found.get())
              ? found.get()
              : writeSamples(found.isPresent(), lock);
      Files.deleteIfExists(folder.resolve(WRITING));
      Tally tally = new Tally(folder, record, study, execution.progress());
      int solved = solve(tally);
      StudyReport report = report(record, tally.results(), solved);
      WholeFiles.write(
          folder.resolve(ResultFiles.TABLE), ResultFiles.table(study.responses(), tally.results()));
      for (StudyPage page : pages) {
        Optional<String> text = WholeFiles.read(folder.resolve(page.fileName()));
        if (text.isPresent()) {
          WholeFiles.write(folder.resolve(page.fileName()), page.withResults(text.get(), report));
        }
      }
      WholeFiles.write(
          folder.resolve(ResultFiles.SUMMARY), ResultFiles.summary(record.summary(), report));
      return report;
    }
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
    Job job = inBatches(record.batches());
    Map<String, String> changes = record.changesIn(job, jobs.settings(job));
    if (changes.isEmpty() && !options.force()) {
      return true;
    }
    Tally tally = new Tally(folder, record, study, Progress.NONE);
    boolean nothingToLose =
        tally.unsolved().size() == record.samples()
            && changes.keySet().stream().allMatch(key -> key.matches("(solver|response)\\..*"));
    if (!options.force()
        && !nothingToLose
        && changes.keySet().stream().allMatch(StudyRecord::isScript)) {
      notes.add(
          "Since this study began, "
              + String.join("; ", changes.values())
              + ". If that changes its results, the earlier samples no longer fit; start afresh"
              + " with --force.");
      return true;
    }
    if (!options.force() && !nothingToLose) {
      throw InputException.inFile(
          folder,
          "this folder holds a study of a different job: "
              + changes.values().stream().limit(MOST_LISTED).collect(Collectors.joining("; "))
              + ". Undo that to go on with it, choose another folder with -o, or add --force to"
              + " discard its results.");
    }
    LocalSolves.endOrphans(tally.unsolved());
    SlurmSolves earlier = new SlurmSolves(folder, tally.invocation(), options.jobs(), execution);
    earlier.cancel();
    earlier.run(List.of(), (sample, otherwise) -> {});
    return false;
  }

  private void checkSolver(Invocation invocation) throws IOException {
    if (options.slurm()) {
      SlurmSolves.checkCluster(invocation);
    } else {
      invocation.checkProgram();
    }
  }

  private StudyRecord writeSamples(boolean replacing, FolderLock lock) throws IOException {
    boolean interrupted = Files.exists(folder.resolve(WRITING));
    if (lock.holdsAnything() && !replacing && !interrupted && !options.force()) {
      throw InputException.inFile(
          folder,
          "this folder is not empty, and lacks the hidden files of a study. If you copied one, copy"
              + " those too. Otherwise choose another with -o, or add --force to replace matfield's"
              + " own files in it.");
    }
    checkSolver(new Invocation(study.solver(), List.of()));
    Job job = study.choosesBatches() ? given.withSampling(Batches.choose(given.sampling())) : given;
    PreparedJob prepared = jobs.prepare(job, execution);
    long needed = prepared.report().disk();
    long free = Files.getFileStore(folder).getUsableSpace();
    if (!replacing && !interrupted && free > 0 && needed > 1.2 * free) {
      throw InputException.inFile(
          folder,
          "the samples need about "
              + needed / 1_000_000
              + " MB, and the disk has "
              + free / 1_000_000
              + " MB free. Choose another folder with -o, or write fewer formats or samples.");
    }
    Files.write(folder.resolve(WRITING), new byte[0]);
    try {
      String summary =
          prepared.writeForStudy(
              folder,
              true,
              List.of(ResultFiles.SUMMARY, StudyRecord.FILE, ResultFiles.TABLE),
              SampleFolder.FILES);
      StudyRecord record = StudyRecord.of(job, jobs.settings(job), prepared, summary);
      Stream.of(
              Objects.requireNonNullElse(
                  new SampleFolder(folder, 1).path().toFile().list(), new String[0]))
          .filter(name -> !record.sampleFiles().contains(name))
          .sorted()
          .findFirst()
          .ifPresent(
              name ->
                  notes.add(
                      "Files of earlier solves, such as "
                          + name
                          + ", are still in the samples' folders, where a script might read them."
                          + " To be sure, use a new folder."));
      record.write(folder);
      return record;
    } catch (InputException e) {
      if (!interrupted) {
        Files.delete(folder.resolve(WRITING));
      }
      throw e;
    }
  }

  /** Solves what is left, and returns how many samples that is. */
  private int solve(Tally tally) throws IOException {
    if (!tally.unsolved().isEmpty()) {
      checkSolver(tally.invocation());
      Files.deleteIfExists(folder.resolve(ResultFiles.SUMMARY));
      Files.deleteIfExists(folder.resolve(ResultFiles.TABLE));
    }
    LocalSolves.endOrphans(tally.unsolved());
    SlurmSolves slurm = new SlurmSolves(folder, tally.invocation(), options.jobs(), execution);
    slurm.run(List.of(), tally);
    List<SampleFolder> rest = tally.prepareRest();
    (options.slurm()
            ? slurm
            : new LocalSolves(tally.invocation(), options.jobs().orElse(1), execution))
        .run(rest, tally);
    return rest.size();
  }

  private StudyReport report(StudyRecord record, List<Result> results, int solved)
      throws IOException {
    Dependence design =
        new Dependence(inBatches(record.batches()).sampling(), record.exact(), record.share());
    Map<Integer, String> failures = new TreeMap<>();
    IntStream.range(0, results.size())
        .filter(i -> !results.get(i).isOk())
        .forEach(i -> failures.put(i + 1, results.get(i).reason()));
    List<String> warnings = new ArrayList<>(ResultFiles.warnings(record.summary()));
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
                        + SampleFolder.relativePath(first)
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
    return new StudyReport(design.sampling(), solved, outcomes, failures, warnings);
  }
}
