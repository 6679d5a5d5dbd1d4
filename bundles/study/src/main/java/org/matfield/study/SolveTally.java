package org.matfield.study;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.matfield.api.Progress;
import org.matfield.api.job.Job;
import org.matfield.api.job.Study;
import org.matfield.jobs.output.SampleFolder;
import org.matfield.jobs.output.SolveResult;
import org.matfield.study.solver.Invocation;
import org.matfield.study.solver.Scheduler;

/**
 * The results of some of a study's samples so far. It has each one's files written before its
 * solve, and reads its responses after.
 */
final class SolveTally implements Scheduler.Listener {
  /** Gives some samples their files. */
  @FunctionalInterface
  interface Supply {
    /** Sees to one sample, and perhaps to some of those that follow it. */
    void ready(List<SampleFolder> fromThisOn) throws IOException;
  }

  private static final Comparator<SampleFolder> BY_NUMBER =
      Comparator.comparingInt(SampleFolder::number);

  private final Study study;
  private final Invocation invocation;
  private final SolveJudge judge;
  private final Progress progress;
  private final List<SampleFolder> samples;
  private final Map<Integer, SolveResult> results = new HashMap<>();
  private Supply supply = none -> {};
  private List<SampleFolder> rest = List.of();
  private long start = System.nanoTime();
  private int solved;
  private int failed;

  /** Takes up what earlier runs recorded. */
  SolveTally(List<SampleFolder> samples, List<String> sampleFiles, Job job, Progress progress)
      throws IOException {
    this.samples = samples;
    study = job.study().orElseThrow();
    this.progress = progress;
    invocation = new Invocation(job, sampleFiles);
    judge = new SolveJudge(study, sampleFiles, invocation);
    for (SampleFolder sample : samples) {
      sample
          .result()
          .filter(SolveResult::isAnswer)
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
            sample ->
                !results.containsKey(sample.number()) || !results.get(sample.number()).isAnswer())
        .toList();
  }

  /**
   * Reads the solves that ended unnoticed, and has a scheduler solve the rest. It returns how many
   * those are.
   */
  int solveRest(Scheduler scheduler, Supply files) throws IOException {
    for (SampleFolder sample : unsolved()) {
      if (sample.result().isEmpty()
          && sample.exit().filter(SampleFolder.SUCCESS::equals).isPresent()) {
        ended(sample, "");
      }
    }
    supply = files;
    rest = unsolved();
    rest.forEach(sample -> results.remove(sample.number()));
    start = System.nanoTime();
    solved = 0;
    failed = 0;
    report();
    scheduler.run(rest, this);
    return rest.size();
  }

  @Override
  public void starting(List<SampleFolder> next) throws IOException {
    for (SampleFolder sample : next) {
      sample.reset(judge.answersOf(sample));
      supply.ready(rest.subList(Collections.binarySearch(rest, sample, BY_NUMBER), rest.size()));
    }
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
    SolveResult result =
        exit.isEmpty() ? SolveResult.failed(otherwise) : judge.judge(sample, exit.get());
    sample.record(result);
    if (result.isAnswer()) {
      sample.delete(
          study.solver().delete().stream()
              .map(pattern -> invocation.filled(pattern, sample.number()))
              .toList());
    }
    // An earlier run may have left other samples in the queue.
    if (Collections.binarySearch(samples, sample, BY_NUMBER) < 0) {
      return;
    }
    results.put(sample.number(), result);
    solved++;
    failed += result.isAnswer() ? 0 : 1;
    report();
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

  /** The same, and then once more for those that failed. */
  int solveRestTwice(Scheduler scheduler, Supply files) throws IOException {
    int count = solveRest(scheduler, files);
    if (!unsolved().isEmpty()) {
      solveRest(scheduler, files);
    }
    return count;
  }
}
