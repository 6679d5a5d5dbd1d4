package org.matfield.formats.npy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.matfield.api.field.Sample;
import org.matfield.api.spi.OutputFiles;
import org.matfield.api.spi.OutputFormat;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.osgi.service.component.annotations.Component;

/** Writes the standard normal variables as {@code normals.npy}, samples by variables. */
@Component
public final class NormalsOutput implements OutputFormat {
  private static final String FILE = "normals.npy";

  /** The format. */
  public NormalsOutput() {}

  @Override
  public String name() {
    return "normals";
  }

  @Override
  public SampleWriter writer(OutputRequest request) {
    int variables = request.field().expansion().variables();
    ByteBuffer buffer = ByteBuffer.allocate(8 * variables).order(ByteOrder.LITTLE_ENDIAN);
    return new SampleWriter() {
      private long row;

      @Override
      public List<String> runFiles() {
        return List.of(FILE);
      }

      @Override
      public long bytes() {
        return Npy.HEADER + 8L * variables * request.samples();
      }

      @Override
      public void write(Sample sample, OutputFiles files) throws IOException {
        if (row == 0) {
          Npy.writeHeader(files.runFile(FILE), request.samples(), variables);
        }
        Npy.write(files.runFile(FILE), variables * row++, sample.normals(), variables, buffer);
      }
    };
  }
}
