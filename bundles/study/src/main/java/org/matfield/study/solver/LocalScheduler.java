package org.matfield.study.solver;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.matfield.api.Execution;
import org.matfield.io.WholeFiles;
import org.matfield.jobs.output.SampleFolder;

/** Runs some solves at a time on this machine. */
final class LocalScheduler implements Scheduler {
  private static final long POLL_MILLISECONDS = 10;

  /**
   * Ctrl-C reaches the solvers as it reaches matfield, and one may stop early with the status 0. So
   * an end counts only if the run is still not cancelled after this long. A success is recorded at
   * once all the same, so that a kill cannot lose it, and a cancellation takes it back.
   */
  private static final long SETTLE_MILLISECONDS = 40;

  private static final int READY = 4;

  private record Ended(LocalSolve solve, String exit, long at) {}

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
    InterruptOnShutdown shutdown = new InterruptOnShutdown();
    try {
      solveAll(samples, listener);
    } finally {
      shutdown.close();
    }
  }

  private void solveAll(List<SampleFolder> samples, Listener listener) throws IOException {
    Deque<SampleFolder> waiting = new ArrayDeque<>(samples);
    Set<LocalSolve> unreported = new LinkedHashSet<>();
    Deque<Ended> settling = new ArrayDeque<>();
    // Starting a process takes as long as a quick solve does, so each thread starts its own, and a
    // few solves are kept ready for them.
    ExecutorService threads = Executors.newFixedThreadPool(jobs);
    CompletionService<Ended> ends = new ExecutorCompletionService<>(threads);
    try {
      while (!waiting.isEmpty() || !unreported.isEmpty()) {
        while (unreported.size() - settling.size() - READY < jobs && !waiting.isEmpty()) {
          listener.starting(List.of(waiting.element()));
          LocalSolve solve = new LocalSolve(waiting.remove(), invocation);
          unreported.add(solve);
          var unused = ends.submit(() -> finish(solve));
        }
        long now = System.nanoTime();
        execution.checkCancelled();
        while (!settling.isEmpty()
            && now - settling.element().at() > SETTLE_MILLISECONDS * 1_000_000) {
          unreported.remove(settling.element().solve());
          report(settling.remove(), listener);
        }
        await(ends).ifPresent(settling::add);
        execution.checkCancelled();
      }
    } finally {
      stop(threads);
      ProcessTree.end(unreported.stream().map(LocalSolve::tree).toList());
      for (LocalSolve solve : unreported) {
        Files.deleteIfExists(solve.sample.path().resolve(SampleFolder.EXIT));
      }
    }
  }

  private static Ended finish(LocalSolve solve) throws IOException, InterruptedException {
    String exit = solve.run();
    if (exit.equals(SampleFolder.SUCCESS)) {
      WholeFiles.write(solve.sample.path().resolve(SampleFolder.EXIT), exit);
    }
    return new Ended(solve, exit, System.nanoTime());
  }

  private static Optional<Ended> await(CompletionService<Ended> ends) throws IOException {
    try {
      Future<Ended> next = ends.poll(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
      return next == null ? Optional.empty() : Optional.of(next.get());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
    }
  }

  /** Waits until no thread can start another process. */
  private static void stop(ExecutorService threads) {
    threads.shutdownNow();
    while (!threads.isTerminated()) {
      LockSupport.parkNanos(100_000);
    }
  }

  private static void report(Ended ended, Listener listener) throws IOException {
    SampleFolder sample = ended.solve().sample;
    if (!ended.exit().equals(SampleFolder.SUCCESS)) {
      WholeFiles.write(sample.path().resolve(SampleFolder.EXIT), ended.exit());
    }
    Files.deleteIfExists(sample.path().resolve(SampleFolder.PROCESS));
    listener.ended(sample, "");
  }
}
