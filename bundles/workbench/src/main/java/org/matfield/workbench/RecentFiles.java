package org.matfield.workbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.matfield.io.WholeFiles;

/**
 * The files that were opened last, kept in the user's settings. Where those cannot be read or
 * written, there are none.
 */
final class RecentFiles {
  private static final int MOST = 8;
  private final Path store =
      Optional.ofNullable(System.getenv("XDG_CONFIG_HOME"))
          .filter(name -> !name.isEmpty())
          .map(Path::of)
          .orElseGet(() -> Path.of(System.getProperty("user.home", ""), ".config"))
          .resolve("matfield/recent-files");

  /** Those that still exist, the latest first. */
  List<Path> list() {
    try {
      return WholeFiles.read(store).stream()
          .flatMap(String::lines)
          .map(Path::of)
          .filter(Files::exists)
          .limit(MOST)
          .toList();
    } catch (IOException | InvalidPathException unreadable) {
      return List.of();
    }
  }

  void add(Path file) {
    String text =
        Stream.concat(Stream.of(file.toAbsolutePath().normalize()), list().stream())
            .distinct()
            .map(path -> path + "\n")
            .collect(Collectors.joining());
    try {
      Files.createDirectories(store.resolveSibling(""));
      WholeFiles.write(store, text);
    } catch (IOException readOnlyHome) {
      // The list is only a convenience.
    }
  }
}
