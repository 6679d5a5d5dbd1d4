package org.matfield.formats.gmsh;

import java.nio.file.Path;
import java.util.List;
import org.matfield.api.spi.MeshFormat;
import org.matfield.api.spi.ModelFile;
import org.osgi.service.component.annotations.Component;

/** Reads Gmsh's meshes. Physical groups become sets. */
@Component
public final class GmshFormat implements MeshFormat {
  /** The format. */
  public GmshFormat() {}

  @Override
  public List<String> extensions() {
    return List.of("msh");
  }

  @Override
  public ModelFile read(Path file) {
    return ModelFile.of(file, new MshReader(new MshInput(file)).read());
  }
}
