package org.matfield.formats.csv;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.matfield.api.InputException;
import org.matfield.api.field.Sample;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Field;
import org.matfield.api.spi.OutputFiles;
import org.matfield.api.spi.OutputFormat;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.osgi.service.component.annotations.Component;

/** Writes each sample as {@code fields.csv}: the element's id, then a column for each field. */
@Component
public final class CsvOutput implements OutputFormat {
  static final String FILE = "fields.csv";

  /** The format. */
  public CsvOutput() {}

  @Override
  public String name() {
    return "csv";
  }

  @Override
  public SampleWriter writer(OutputRequest request) {
    Mesh mesh = request.field().mesh();
    List<String> names = columns(request, "id");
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
        Map<String, double[]> columns = new LinkedHashMap<>();
        names.forEach(name -> columns.put(name, sample.values(name)));
        ElementTable.write(files.sampleFile(FILE), mesh, columns, request.execution());
      }
    };
  }

  /** The fields' names, none of which may be that of another column. */
  static List<String> columns(OutputRequest request, String further) {
    List<String> names = request.field().model().fields().stream().map(Field::name).toList();
    for (String taken :
        List.of(
            "id",
            further,
            ElementsWriter.needsInstances(request.field().mesh()) ? "instance" : "id")) {
      if (names.contains(taken)) {
        throw InputException.atKey(
            "field." + taken + ".name",
            "is also the name of a column of " + FILE + ". Choose another.");
      }
    }
    return names;
  }
}
