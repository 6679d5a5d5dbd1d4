package org.matfield.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ExecutionTest {
  private final Execution execution = Execution.defaults().withThreads(4);

  @Test
  void everyTaskRunsOnceAndNoThreadOutlivesTheLoop() {
    AtomicLong sum = new AtomicLong();
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    execution.forEach(
        1000,
        i -> {
          sum.addAndGet(i);
          threads.add(Thread.currentThread());
        });
    threads.remove(Thread.currentThread());
    assertThat(sum).hasValue(499_500);
    assertThat(threads).noneMatch(Thread::isAlive);
  }

  @Test
  void aTasksFailureReachesTheCaller() {
    assertThatThrownBy(
            () ->
                execution.forEach(
                    100,
                    i -> {
                      if (i == 57) {
                        throw InputException.atKey("cov", "is bad");
                      }
                    }))
        .hasMessage("cov: is bad");
  }

  @Test
  void cancellingStopsTheRemainingTasks() {
    AtomicInteger done = new AtomicInteger();
    Progress impatient =
        new Progress() {
          @Override
          public void report(String stage, double fraction) {}

          @Override
          public boolean cancelled() {
            return done.get() >= 10;
          }
        };
    assertThatThrownBy(
            () -> execution.withProgress(impatient).forEach(1000, i -> done.incrementAndGet()))
        .isInstanceOf(CancellationException.class);
    assertThat(done.get()).isBetween(10, 13);
  }
}
