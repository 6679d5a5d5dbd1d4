package org.matfield.api.job;

import java.nio.file.Path;
import java.util.List;
import org.matfield.api.InputException;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.spi.ModelFile;
import org.osgi.annotation.versioning.ProviderType;

/** Reads mesh files in any registered format. */
@ProviderType
public interface MeshService {
  /**
   * Reads everything that matfield understands in a file.
   *
   * @throws InputException if the file is missing, malformed or of an unknown format
   */
  ModelFile open(Path file);

  /** The extensions of the files that can be read, in lower case and without the dot. */
  List<String> extensions();

  /** Reads a file's elements of the highest dimension. */
  default Mesh read(Path file) {
    return open(file).mesh().select(List.of());
  }
}
