package org.matfield.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** An X server of its own for one test. */
final class VirtualDisplay implements AutoCloseable {
  private final Process server;
  private Optional<Process> manager = Optional.empty();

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
    programs.environment.put("XDG_CONFIG_HOME", folder.resolve("settings").toString());
    programs.environment.put("DISPLAY", ":" + Files.readString(number).strip());
  }

  /** Starts a window manager, without which the keyboard does not follow the windows. */
  VirtualDisplay managed(Programs programs) throws IOException {
    manager = Optional.of(programs.launch("openbox"));
    return this;
  }

  @Override
  public void close() {
    manager.ifPresent(Process::destroy);
    server.destroy();
  }
}
