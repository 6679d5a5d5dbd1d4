package org.matfield.api.spi;

import java.nio.file.Path;
import java.util.List;
import org.matfield.api.InputException;
import org.osgi.annotation.versioning.ConsumerType;

/** Reads one kind of mesh file. */
@ConsumerType
public interface MeshFormat {
  /**
   * The extensions of its file names, in lower case and without the dot or a further {@code .gz}.
   */
  List<String> extensions();

  /**
   * Whether a file is of this format. It is asked only if several formats share the file's
   * extension.
   */
  default boolean recognises(Path file) {
    return true;
  }

  /**
   * Reads a file.
   *
   * @throws InputException naming the file and the line or offset, if it is missing or malformed
   */
  ModelFile read(Path file);
}
