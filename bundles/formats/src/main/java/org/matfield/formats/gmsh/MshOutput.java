package org.matfield.formats.gmsh;

import org.matfield.api.spi.OutputFormat;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.osgi.service.component.annotations.Component;

/** Writes each sample as {@code fields.msh}, for a mesh that is not Gmsh's own. */
@Component
public final class MshOutput implements OutputFormat {
  /** The format. */
  public MshOutput() {}

  @Override
  public String name() {
    return ElementDataWriter.FORMAT;
  }

  @Override
  public SampleWriter writer(OutputRequest request) {
    return new ElementDataWriter(request, new NewMesh(request.field().mesh()));
  }
}
