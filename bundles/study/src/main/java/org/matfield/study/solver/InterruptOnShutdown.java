package org.matfield.study.solver;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * While this is open, the JVM's shutdown interrupts the thread that opened it, and waits for that
 * to clean up. Without it a host would end on Ctrl-C with no finally block run.
 */
final class InterruptOnShutdown {
  private static final long GRACE_SECONDS = 10;

  private final Thread owner = Thread.currentThread();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook = new Thread(this::interruptAndWait, "matfield-shutdown");

  InterruptOnShutdown() {
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      throw new CancellationException("cancelled");
    }
  }

  private void interruptAndWait() {
    owner.interrupt();
    try {
      var unused = closed.await(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and has just been let go.
    }
  }
}
