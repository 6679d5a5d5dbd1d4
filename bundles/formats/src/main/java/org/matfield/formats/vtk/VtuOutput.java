package org.matfield.formats.vtk;

import java.io.IOException;
import java.util.List;
import org.matfield.api.field.Sample;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Field;
import org.matfield.api.spi.OutputFiles;
import org.matfield.api.spi.OutputFormat;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.matfield.formats.text.TextBuffer;
import org.osgi.service.component.annotations.Component;

/** Writes each sample as {@code fields.vtu}, and {@code samples.pvd} to open them as a series. */
@Component
public final class VtuOutput implements OutputFormat {
  private static final String FILE = "fields.vtu";
  private static final String SERIES = "samples.pvd";

  /** The format. */
  public VtuOutput() {}

  @Override
  public String name() {
    return "vtu";
  }

  @Override
  public SampleWriter writer(OutputRequest request) {
    Mesh mesh = request.field().mesh();
    List<Field> fields = request.field().model().fields();
    return new SampleWriter() {
      @Override
      public List<String> runFiles() {
        return List.of(SERIES);
      }

      @Override
      public List<String> sampleFiles() {
        return List.of(FILE);
      }

      @Override
      public long bytes() {
        return VtuFile.bytes(mesh, fields.size()) * request.samples();
      }

      @Override
      public void write(Sample sample, OutputFiles files) throws IOException {
        VtuFile file = new VtuFile(files.sampleFile(FILE), mesh);
        for (Field field : fields) {
          file.add(field.name(), sample.values(field.name()));
        }
        file.finish();
      }

      @Override
      public void finish(OutputFiles files) throws IOException {
        TextBuffer text =
            new TextBuffer()
                .text(
"""
<?xml version="1.0"?>
<VTKFile type="Collection" version="1.0">
<Collection>
""");
        files
            .finished(FILE)
            .forEach(
                (number, path) ->
                    text.text("<DataSet timestep=\"" + number + "\" file=\"" + path + "\"/>\n"));
        text.text("</Collection>\n</VTKFile>\n").flush(files.runFile(SERIES));
      }
    };
  }
}
