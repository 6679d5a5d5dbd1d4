package org.matfield.study.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;

/** Writes and reads small files that appear whole or not at all. */
public final class WholeFiles {
  private WholeFiles() {}

  /** Writes a file in UTF-8, replacing any of its name. */
  public static void write(Path file, String text) throws IOException {
    Path hidden =
        file.resolveSibling(".matfield-" + Integer.toHexString(file.hashCode()) + ".part");
    try {
      Files.writeString(hidden, text);
      Files.move(hidden, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(hidden);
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
