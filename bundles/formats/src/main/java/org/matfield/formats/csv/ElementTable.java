package org.matfield.formats.csv;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.matfield.api.Execution;
import org.matfield.api.mesh.Mesh;
import org.matfield.formats.text.TextBuffer;

/**
 * Writes a table with a row for each element: its id, some columns, and its instance if ids repeat.
 */
public final class ElementTable {
  private ElementTable() {}

  /** Writes the columns, in their order. Their names need no quotes. */
  public static void write(
      FileChannel file, Mesh mesh, Map<String, double[]> columns, Execution execution)
      throws IOException {
    boolean instances = ElementsWriter.needsInstances(mesh);
    double[][] values = columns.values().toArray(double[][]::new);
    new TextBuffer()
        .text(
            Stream.concat(Stream.of("id"), columns.keySet().stream())
                    .collect(Collectors.joining(","))
                + (instances ? ",instance\n" : "\n"))
        .flush(file);
    TextBuffer.writeAll(
        file,
        mesh.size(),
        execution,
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
}
