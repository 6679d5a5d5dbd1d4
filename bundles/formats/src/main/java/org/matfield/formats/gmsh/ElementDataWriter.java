package org.matfield.formats.gmsh;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.field.Sample;
import org.matfield.api.model.Field;
import org.matfield.api.spi.OutputFiles;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.matfield.formats.text.TextBuffer;

/**
 * Writes each sample as {@code fields.msh}: a mesh, then a section of element data for each field.
 */
final class ElementDataWriter implements SampleWriter {
  static final String FORMAT = "msh";
  private static final String FILE = "fields.msh";

  /** The mesh that the data follows. */
  interface Base {
    void write(FileChannel file, Execution execution) throws IOException;

    /** About how large it is. */
    long bytes();

    /** The order of a binary file's bytes; none for a text file. */
    Optional<ByteOrder> binary();

    /** The number of elements that it lists. */
    int rows();

    long tag(int row);

    /** A row's element in the field's mesh, or −1. */
    int element(int row);
  }

  private final OutputRequest request;
  private final Base base;

  ElementDataWriter(OutputRequest request, Base base) {
    this.request = request;
    this.base = base;
    if (IntStream.range(0, base.rows()).anyMatch(row -> base.tag(row) > Integer.MAX_VALUE)) {
      throw InputException.atKey(
          "output.formats",
          "has \"msh\", whose element data cannot name elements above "
              + Integer.MAX_VALUE
              + ". Renumber the mesh.");
    }
  }

  @Override
  public List<String> sampleFiles() {
    return List.of(FILE);
  }

  @Override
  public long bytes() {
    return request.samples()
        * (base.bytes()
            + (base.binary().isPresent() ? 12L : 26L)
                * base.rows()
                * request.field().model().fields().size());
  }

  /** Some readers ignore the tags, so every element gets a row, in the file's order. */
  @Override
  public void write(Sample sample, OutputFiles files) throws IOException {
    FileChannel file = files.sampleFile(FILE);
    base.write(file, request.execution());
    Optional<ByteOrder> order = base.binary();
    for (Field field : request.field().model().fields()) {
      double[] values = sample.values(field.name());
      new TextBuffer()
          .text("$ElementData\n1\n\"" + field.name() + "\"\n1\n0\n3\n0\n1\n" + base.rows() + "\n")
          .flush(file);
      TextBuffer.writeAll(
          file,
          base.rows(),
          request.execution(),
          (row, text) -> {
            double value = base.element(row) < 0 ? Double.NaN : values[base.element(row)];
            if (order.isPresent()) {
              text.raw(
                  ByteBuffer.allocate(12)
                      .order(order.get())
                      .putInt((int) base.tag(row))
                      .putDouble(value)
                      .array());
            } else {
              text.whole(base.tag(row)).character(' ').real(value).character('\n');
            }
          });
      new TextBuffer().text((order.isPresent() ? "\n" : "") + "$EndElementData\n").flush(file);
    }
  }
}
