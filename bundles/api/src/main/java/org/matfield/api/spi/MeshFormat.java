package org.matfield.api.spi;

import java.nio.file.Path;
import java.util.List;
import org.matfield.api.InputException;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads one kind of mesh file. */
@ConsumerType
public interface MeshFormat {
  /** The endings of its file names, in lower case and without the dot or a further {@code .gz}. */
  List<String> extensions();

  /**
   * Reads a file.
   *
   * @throws InputException naming the file and the line or offset, if it is missing or malformed
   */
  ModelFile read(Path file);
}
