package org.matfield.formats.vtk;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.matfield.api.field.Sample;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Field;
import org.matfield.api.spi.OutputFiles;
import org.matfield.api.spi.OutputFormat;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.matfield.api.study.Sensitivity;
import org.matfield.api.study.StudyReport;
import org.matfield.formats.csv.ElementTable;
import org.osgi.service.component.annotations.Component;

/**
 * Writes a study's {@link Sensitivity} maps as {@code sensitivity.csv} and {@code sensitivity.vtu}.
 */
@Component
public final class SensitivityOutput implements OutputFormat {
  private static final String TABLE = "sensitivity.csv";
  private static final String MESH = "sensitivity.vtu";

  /** The format. */
  public SensitivityOutput() {}

  @Override
  public String name() {
    return SENSITIVITY;
  }

  @Override
  public boolean showsStudy() {
    return true;
  }

  @Override
  public SampleWriter writer(OutputRequest request) {
    Mesh mesh = request.field().mesh();
    List<Field> fields =
        request.field().model().fields().stream()
            .filter(field -> field.formula().isEmpty())
            .toList();
    return new SampleWriter() {
      @Override
      public List<String> runFiles() {
        return List.of(TABLE, MESH);
      }

      @Override
      public long bytes() {
        return VtuFile.bytes(mesh, 3 * fields.size());
      }

      @Override
      public void write(Sample sample, OutputFiles files) {}

      @Override
      public void finish(OutputFiles files) throws IOException {
        if (files.study().isEmpty()) {
          return;
        }
        Map<String, double[]> maps = new LinkedHashMap<>();
        for (StudyReport.Outcome outcome : files.study().get().responses()) {
          outcome
              .sensitivity()
              .ifPresent(
                  found ->
                      fields.forEach(
                          field ->
                              maps.put(
                                  outcome.response().name() + "." + field.name(),
                                  found.correlations(field.name()))));
        }
        ElementTable.write(files.runFile(TABLE), mesh, maps, request.execution());
        VtuFile file = new VtuFile(files.runFile(MESH), mesh);
        for (Map.Entry<String, double[]> map : maps.entrySet()) {
          file.add(map.getKey(), map.getValue());
        }
        file.finish();
      }
    };
  }
}
