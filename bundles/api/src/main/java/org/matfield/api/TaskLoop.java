package org.matfield.api;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One parallel loop. Its threads live no longer than the loop, so a stopped bundle leaves none
 * behind.
 */
final class TaskLoop {
  private final Execution execution;
  private final int count;
  private final IntConsumer task;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  TaskLoop(Execution execution, int count, IntConsumer task) {
    this.execution = execution;
    this.count = count;
    this.task = task;
  }

  void run() {
    List<Thread> workers = new ArrayList<>();
    for (int i = 1; i < Math.min(execution.threads(), count); i++) {
      Thread worker = new Thread(this::work, "matfield-worker-" + i);
      worker.setDaemon(true);
      worker.start();
      workers.add(worker);
    }
    work();
    workers.forEach(this::await);
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void work() {
    try {
      for (int i = next.getAndIncrement();
          i < count && failure.get() == null;
          i = next.getAndIncrement()) {
        execution.checkCancelled();
        task.accept(i);
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  private void await(Thread worker) {
    boolean interrupted = false;
    while (worker.isAlive()) {
      try {
        worker.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
