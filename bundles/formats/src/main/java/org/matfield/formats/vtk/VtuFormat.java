package org.matfield.formats.vtk;

import java.nio.file.Path;
import java.util.List;
import org.matfield.api.spi.MeshFormat;
import org.matfield.api.spi.ModelFile;
import org.osgi.service.component.annotations.Component;

/** Reads VTK's XML files of unstructured grids. */
@Component
public final class VtuFormat implements MeshFormat {
  /** The format. */
  public VtuFormat() {}

  @Override
  public List<String> extensions() {
    return List.of("vtu");
  }

  @Override
  public ModelFile read(Path file) {
    return VtuReader.read(file);
  }
}
