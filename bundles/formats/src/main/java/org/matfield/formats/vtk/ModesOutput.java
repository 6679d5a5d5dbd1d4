package org.matfield.formats.vtk;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.matfield.api.field.PreparedField;
import org.matfield.api.field.Sample;
import org.matfield.api.model.Field;
import org.matfield.api.spi.OutputFiles;
import org.matfield.api.spi.OutputFormat;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.osgi.service.component.annotations.Component;

/**
 * Writes {@code modes.vtu}: for each variable and each field that it moves, an array such as {@code
 * E 0001}.
 */
@Component
public final class ModesOutput implements OutputFormat {
  private static final String FILE = "modes.vtu";

  /** The format. */
  public ModesOutput() {}

  @Override
  public String name() {
    return "modes";
  }

  @Override
  public SampleWriter writer(OutputRequest request) {
    PreparedField prepared = request.field();
    int variables = prepared.expansion().variables();
    return new SampleWriter() {
      @Override
      public List<String> runFiles() {
        return List.of(FILE);
      }

      @Override
      public long bytes() {
        return VtuFile.bytes(prepared.mesh(), variables * prepared.model().fields().size());
      }

      @Override
      public void write(Sample sample, OutputFiles files) {}

      @Override
      public void finish(OutputFiles files) throws IOException {
        VtuFile file = new VtuFile(files.runFile(FILE), prepared.mesh());
        for (Field field : prepared.model().fields()) {
          for (int variable = 0; variable < variables; variable++) {
            request
                .execution()
                .progress()
                .report("Writing the modes of " + field.name(), variable / (double) variables);
            double[] mode = prepared.mode(field.name(), variable);
            if (Arrays.stream(mode).anyMatch(value -> Math.abs(value) > 0)) {
              file.add(String.format(Locale.ROOT, "%s %04d", field.name(), variable + 1), mode);
            }
          }
        }
        file.finish();
      }
    };
  }
}
