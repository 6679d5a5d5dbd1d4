package org.matfield.formats.csv;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.LinkedHashMap;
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
    Map<String, TextBuffer.Item> cells = new LinkedHashMap<>();
    columns.forEach(
        (name, values) -> cells.put(name, (element, text) -> text.real(values[element])));
    writeCells(file, mesh, cells, execution);
  }

  static void writeCells(
      FileChannel file, Mesh mesh, Map<String, TextBuffer.Item> columns, Execution execution)
      throws IOException {
    boolean instances = ElementsWriter.needsInstances(mesh);
    TextBuffer.Item[] cells = columns.values().toArray(TextBuffer.Item[]::new);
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
          for (TextBuffer.Item cell : cells) {
            cell.append(element, text.character(','));
          }
          if (instances) {
            text.character(',').cell(mesh.instance(element));
          }
          text.character('\n');
        });
  }
}
