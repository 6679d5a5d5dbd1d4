package org.matfield.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** Writes and reads small files that appear whole or not at all. */
public final class WholeFiles {
  private WholeFiles() {}

  /** Writes a file in UTF-8, replacing any of its name. */
  public static void write(Path file, String text) throws IOException {
    write(file, text.getBytes(UTF_8));
  }

  /** Writes a file, replacing any of its name. */
  public static void write(Path file, byte[] bytes) throws IOException {
    try (PendingFile pending = new PendingFile(file)) {
      Channels.newOutputStream(pending.channel()).write(bytes);
      pending.publish();
    }
  }

  /** A file's text, if it exists and is not empty. A power cut can leave an empty one. */
  public static Optional<String> read(Path file) throws IOException {
    try {
      return Optional.of(new String(Files.readAllBytes(file), UTF_8))
          .filter(text -> !text.isBlank());
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }
}
