package org.matfield.formats.csv;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;
import org.matfield.api.InputException;
import org.matfield.api.field.Sample;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Field;
import org.matfield.api.spi.OutputFiles;
import org.matfield.api.spi.OutputFormat;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.matfield.formats.text.TextBuffer;
import org.osgi.service.component.annotations.Component;

/** Writes each sample as {@code fields.csv}: the element's id, then a column for each field. */
@Component
public final class CsvOutput implements OutputFormat {
  private static final String FILE = "fields.csv";

  /** The format. */
  public CsvOutput() {}

  @Override
  public String name() {
    return "csv";
  }

  @Override
  public SampleWriter writer(OutputRequest request) {
    Mesh mesh = request.field().mesh();
    List<String> names = request.field().model().fields().stream().map(Field::name).toList();
    boolean instances = ElementsWriter.needsInstances(mesh);
    for (String taken : instances ? List.of("id", "instance") : List.of("id")) {
      if (names.contains(taken)) {
        throw InputException.atKey(
            "field." + taken + ".name",
            "is also the name of a column of " + FILE + ". Choose another.");
      }
    }
    return new SampleWriter() {
      @Override
      public List<String> sampleFiles() {
        return List.of(FILE);
      }

      @Override
      public long bytes() {
        return (7 + 19L * names.size()) * mesh.size() * request.samples();
      }

      @Override
      public void write(Sample sample, OutputFiles files) throws IOException {
        double[][] values = names.stream().map(sample::values).toArray(double[][]::new);
        FileChannel file = files.sampleFile(FILE);
        new TextBuffer()
            .text("id," + String.join(",", names) + (instances ? ",instance\n" : "\n"))
            .flush(file);
        TextBuffer.writeAll(
            file,
            mesh.size(),
            request.execution(),
            (element, text) -> {
              text.whole(mesh.id(element));
              for (double[] column : values) {
                text.character(',').real(column[element]);
              }
              if (instances) {
                text.character(',').cell(mesh.instance(element));
              }
              text.character('\n');
            });
      }
    };
  }
}
