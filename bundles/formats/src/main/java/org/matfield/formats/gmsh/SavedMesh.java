package org.matfield.formats.gmsh;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.matfield.api.Execution;
import org.matfield.api.mesh.Mesh;
import org.matfield.formats.text.TextBuffer;

/**
 * The user's own file as the base of element data, since Gmsh renumbers elements when it saves some
 * versions.
 */
final class SavedMesh implements ElementDataWriter.Base {
  private final MshInput input;
  private final MshReader.Rows rows;
  private final Mesh whole;
  private final int[] selected;

  SavedMesh(MshInput input, MshReader.Rows rows, Mesh whole, Mesh selection) {
    this.input = input;
    this.rows = rows;
    this.whole = whole;
    selected = new int[whole.size()];
    Arrays.fill(selected, -1);
    IntStream.range(0, selection.size())
        .forEach(element -> selected[selection.sourceIndex(element)] = element);
  }

  @Override
  public void write(FileChannel file, Execution execution) throws IOException {
    byte[] bytes = input.data().array();
    TextBuffer.write(file, bytes, 0, bytes.length);
    new TextBuffer().text(bytes[bytes.length - 1] == '\n' ? "" : "\n").flush(file);
  }

  @Override
  public long bytes() {
    return input.data().capacity();
  }

  @Override
  public Optional<ByteOrder> binary() {
    return input.isBinary() ? Optional.of(input.data().order()) : Optional.empty();
  }

  @Override
  public int rows() {
    return rows.elements().size();
  }

  @Override
  public long tag(int row) {
    return rows.repeats().getOrDefault(row, whole.id(rows.elements().get(row)));
  }

  @Override
  public int element(int row) {
    return selected[rows.elements().get(row)];
  }
}
