package org.matfield.formats.vtk;

import java.nio.file.Path;
import java.util.List;
import org.matfield.api.spi.MeshFormat;
import org.matfield.api.spi.ModelFile;
import org.osgi.service.component.annotations.Component;

/** Reads VTK's legacy files. */
@Component
public final class LegacyFormat implements MeshFormat {
  /** The format. */
  public LegacyFormat() {}

  @Override
  public List<String> extensions() {
    return List.of("vtk");
  }

  @Override
  public ModelFile read(Path file) {
    LegacyInput input = new LegacyInput(file);
    CellMesh mesh = new CellMesh(file);
    mesh.add(new LegacyReader(input).read(), input);
    return mesh.build();
  }
}
