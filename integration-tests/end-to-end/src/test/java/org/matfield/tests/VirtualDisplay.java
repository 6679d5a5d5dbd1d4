package org.matfield.tests;

import java.nio.file.Files;
import java.nio.file.Path;

/** An X server of its own for one test. */
final class VirtualDisplay implements AutoCloseable {
  private final Process server;

  /** Starts it, and points the programs to it. */
  VirtualDisplay(Path folder, Programs programs) throws Exception {
    Programs.need("Xvfb");
    Path number = folder.resolve("display");
    server =
        new ProcessBuilder(
                "Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp")
            .redirectOutput(number.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    Programs.await(() -> Files.readString(number).endsWith("\n"));
    programs.environment.put("DISPLAY", ":" + Files.readString(number).strip());
  }

  @Override
  public void close() {
    server.destroy();
  }
}
