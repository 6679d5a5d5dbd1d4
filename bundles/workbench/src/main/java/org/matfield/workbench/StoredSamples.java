package org.matfield.workbench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.matfield.api.job.Destination;
import org.matfield.api.job.MeshService;
import org.matfield.api.spi.ModelFile;

/** The samples that an output folder holds as {@code fields.vtu}. */
final class StoredSamples {
  private final Path folder;
  private final MeshService meshes;
  private final NavigableSet<Integer> numbers;
  int shown;

  private StoredSamples(Path folder, MeshService meshes, NavigableSet<Integer> numbers) {
    this.folder = folder;
    this.meshes = meshes;
    this.numbers = numbers;
    shown = numbers.first();
  }

  static Optional<StoredSamples> in(Path folder, MeshService meshes) {
    NavigableSet<Integer> numbers =
        Stream.of(
                Objects.requireNonNullElse(
                    folder.resolve("samples").toFile().list(), new String[0]))
            .filter(name -> name.matches("\\d{4,9}"))
            .map(Integer::valueOf)
            .filter(number -> Files.isRegularFile(file(folder, number)))
            .collect(Collectors.toCollection(TreeSet::new));
    return numbers.isEmpty()
        ? Optional.empty()
        : Optional.of(new StoredSamples(folder, meshes, numbers));
  }

  private static Path file(Path folder, int number) {
    return folder.resolve(Destination.sampleFolder(number)).resolve("fields.vtu");
  }

  Path file(int number) {
    return file(folder, number);
  }

  ModelFile read(int number) {
    return meshes.open(file(number));
  }

  int last() {
    return numbers.last();
  }

  /** The first sample that there is, going from the one shown to a number or beyond. */
  int next(int number) {
    return Objects.requireNonNullElse(
        number < shown ? numbers.floor(number) : numbers.ceiling(number), shown);
  }
}
