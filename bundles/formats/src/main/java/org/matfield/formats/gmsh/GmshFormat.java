package org.matfield.formats.gmsh;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.spi.MeshFormat;
import org.matfield.api.spi.ModelFile;
import org.matfield.api.spi.OutputFormat;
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
    MshInput input = new MshInput(file);
    MshReader reader = new MshReader(input);
    Mesh mesh = reader.read();
    MshReader.Rows rows = reader.rows();
    return new ModelFile(
        List.of(file),
        mesh,
        List.of(),
        List.of(),
        Optional.of(
            OutputFormat.of(
                ElementDataWriter.FORMAT,
                request ->
                    new ElementDataWriter(
                        request, new SavedMesh(input, rows, mesh, request.field().mesh())))));
  }
}
