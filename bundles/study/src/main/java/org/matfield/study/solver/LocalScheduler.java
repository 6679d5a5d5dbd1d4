package org.matfield.study.solver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.matfield.api.Execution;
import org.matfield.io.WholeFiles;
import org.matfield.jobs.output.SampleFolder;

/** Runs some solves at a time on this machine. */
final class LocalScheduler implements Scheduler {
  private static final long POLL_MILLISECONDS = 10;

  /**
   * Ctrl-C reaches the solvers as it reaches matfield, and one may stop early with the status 0. So
   * an end counts only if the run is still not cancelled after this long.
   */
  private static final long SETTLE_MILLISECONDS = 40;

  private record Running(SampleFolder sample, Process process, ProcessTree tree, long start) {}

  private record Ended(Running solve, String exit, long at) {}

  private final Invocation invocation;
  private final int jobs;
  private final Execution execution;

  /** For up to so many at a time. */
  LocalScheduler(Invocation invocation, int jobs, Execution execution) {
    this.invocation = invocation;
    this.jobs = jobs;
    this.execution = execution;
  }

  @Override
  public void check() {
    invocation.checkProgram();
  }

  @Override
  public void takeOver(List<SampleFolder> samples, boolean wanted, Listener listener)
      throws IOException {
    List<ProcessTree> trees = new ArrayList<>();
    for (SampleFolder sample : samples) {
      WholeFiles.read(sample.path().resolve(SampleFolder.PROCESS))
          .flatMap(ProcessTree::parse)
          .ifPresent(trees::add);
    }
    ProcessTree.end(trees);
  }

  @Override
  public void run(List<SampleFolder> samples, Listener listener) throws IOException {
    Deque<SampleFolder> waiting = new ArrayDeque<>(samples);
    List<Running> running = new ArrayList<>();
    Deque<Ended> settling = new ArrayDeque<>();
    Semaphore exits = new Semaphore(0);
    try {
      while (!waiting.isEmpty() || !running.isEmpty() || !settling.isEmpty()) {
        while (running.size() < jobs && !waiting.isEmpty()) {
          listener.starting(List.of(waiting.element()));
          start(waiting.remove(), running);
          var unused = running.get(running.size() - 1).process().onExit().thenRun(exits::release);
        }
        long now = System.nanoTime();
        execution.checkCancelled();
        while (!settling.isEmpty()
            && now - settling.element().at() > SETTLE_MILLISECONDS * 1_000_000) {
          report(settling.remove(), listener);
        }
        await(exits);
        for (Running solve : List.copyOf(running)) {
          boolean late =
              solve.process().isAlive()
                  && (System.nanoTime() - solve.start()) / 1e9
                      > invocation.solver.timeout().orElse(Double.POSITIVE_INFINITY);
          if (late) {
            ProcessTree.end(List.of(solve.tree()));
          }
          if (late || !solve.process().isAlive()) {
            running.remove(solve);
            settling.add(
                new Ended(
                    solve,
                    late ? SampleFolder.TIMED_OUT : Integer.toString(solve.process().exitValue()),
                    System.nanoTime()));
          }
        }
      }
    } finally {
      ProcessTree.end(
          Stream.concat(running.stream(), settling.stream().map(Ended::solve))
              .map(Running::tree)
              .toList());
    }
  }

  private void await(Semaphore exits) {
    try {
      if (exits.tryAcquire(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        exits.drainPermits();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    execution.checkCancelled();
  }

  private static void report(Ended ended, Listener listener) throws IOException {
    SampleFolder sample = ended.solve().sample();
    WholeFiles.write(sample.path().resolve(SampleFolder.EXIT), ended.exit());
    Files.deleteIfExists(sample.path().resolve(SampleFolder.PROCESS));
    listener.ended(sample, "");
  }

  private void start(SampleFolder sample, List<Running> running) throws IOException {
    Path folder = sample.path();
    String mark = UUID.randomUUID().toString();
    // The mark is recorded first, in case this process is killed just after starting the solver.
    WholeFiles.write(folder.resolve(SampleFolder.PROCESS), new ProcessTree(0, "", mark).text());
    ProcessBuilder builder =
        new ProcessBuilder(invocation.words(invocation.valuesOf(sample)))
            .directory(folder.toFile())
            .redirectOutput(folder.resolve(SampleFolder.OUTPUT).toFile())
            .redirectError(folder.resolve(SampleFolder.ERRORS).toFile());
    builder.environment().put(ProcessTree.VARIABLE, mark);
    UserEnvironment.restore(builder.environment());
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw invocation.cannotStart(
          String.valueOf(e.getMessage()).replaceFirst(".*error=\\d+, ", "")
              + " (for a script, check its #! line, and that its lines do not end as on Windows)");
    }
    ProcessTree tree = ProcessTree.of(process.toHandle(), mark);
    running.add(new Running(sample, process, tree, System.nanoTime()));
    process.getOutputStream().close();
    WholeFiles.write(folder.resolve(SampleFolder.PROCESS), tree.text());
  }
}
