package org.matfield.formats.csv;

import java.io.IOException;
import java.util.List;
import org.matfield.api.Execution;
import org.matfield.api.field.Sample;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.spi.OutputFiles;
import org.matfield.api.spi.SampleWriter;
import org.matfield.formats.text.TextBuffer;

/**
 * Writes {@code elements.csv}: each element's id, centroid and volume, in the order of every array.
 */
public final class ElementsWriter implements SampleWriter {
  private static final String FILE = "elements.csv";

  private final Mesh mesh;
  private final Execution execution;

  /** A writer for a mesh. */
  public ElementsWriter(Mesh mesh, Execution execution) {
    this.mesh = mesh;
    this.execution = execution;
  }

  @Override
  public List<String> runFiles() {
    return List.of(FILE);
  }

  @Override
  public long bytes() {
    return 80L * mesh.size();
  }

  @Override
  public void write(Sample sample, OutputFiles files) {}

  @Override
  public void finish(OutputFiles files) throws IOException {
    boolean instances = needsInstances(mesh);
    new TextBuffer()
        .text("id,x,y,z,volume" + (instances ? ",instance\n" : "\n"))
        .flush(files.runFile(FILE));
    TextBuffer.writeAll(
        files.runFile(FILE),
        mesh.size(),
        execution,
        (element, text) -> {
          text.whole(mesh.id(element));
          for (int axis = 0; axis < 3; axis++) {
            text.character(',').real(mesh.centroid(element, axis));
          }
          text.character(',').real(mesh.volume(element));
          if (instances) {
            text.character(',').cell(mesh.instance(element));
          }
          text.character('\n');
        });
  }

  /** Whether a mesh spans several instances, so that ids alone do not name its elements. */
  public static boolean needsInstances(Mesh mesh) {
    return !mesh.instance(0).equals(mesh.instance(mesh.size() - 1));
  }
}
