package org.matfield.formats.npy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.matfield.api.InputException;
import org.matfield.formats.text.TextBuffer;
import org.matfield.formats.text.TextFile;

/** The {@code .npy} format, for two-dimensional arrays of floating-point numbers. */
public final class Npy {
  /** The length of every header that we write. */
  static final int HEADER = 128;

  private static final String MAGIC = "\u0093NUMPY";
  private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>])f([48])'");
  private static final Pattern SHAPE =
      Pattern.compile("'shape':\\s*\\((\\d{1,9}),\\s*(\\d{1,9})?,?\\s*\\)");

  private Npy() {}

  /** Starts a file of doubles, stored by rows. */
  static void writeHeader(FileChannel file, int rows, int columns) throws IOException {
    String description =
        "{'descr': '<f8', 'fortran_order': False, 'shape': (" + rows + ", " + columns + "), }";
    String header =
        MAGIC
            + "\1\0"
            + (char) (HEADER - 10)
            + "\0"
            + description
            + " ".repeat(HEADER - 11 - description.length())
            + "\n";
    TextBuffer.write(file, header.getBytes(ISO_8859_1), 0, HEADER);
  }

  /** Writes numbers at a place in the array, through a little-endian buffer with room for them. */
  static void write(FileChannel file, long index, double[] values, int count, ByteBuffer buffer)
      throws IOException {
    buffer.clear().asDoubleBuffer().put(values, 0, count);
    buffer.limit(8 * count);
    while (buffer.hasRemaining()) {
      file.write(buffer, HEADER + 8 * index + buffer.position());
    }
  }

  /** Reads a table of floats or doubles; a one-dimensional array is one column. */
  public static double[][] read(Path path) {
    byte[] bytes = TextFile.readBytes(path);
    if (bytes.length < 12 || !new String(bytes, 0, 6, ISO_8859_1).equals(MAGIC)) {
      throw InputException.inFile(path, "this is not a NumPy array. Save it with numpy.save.");
    }
    ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    long start =
        bytes[6] == 1
            ? 10 + Short.toUnsignedInt(data.getShort(8))
            : 12 + Integer.toUnsignedLong(data.getInt(8));
    String header = new String(bytes, 0, (int) Math.min(start, bytes.length), ISO_8859_1);
    Matcher type = TYPE.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!type.find() || !shape.find()) {
      throw InputException.inFile(
          path,
          "this is not a table of float64 or float32. Save an array of samples by variables, as"
              + " array.astype(float).");
    }
    int width = Integer.parseInt(type.group(2));
    int rows = Integer.parseInt(shape.group(1));
    int columns = shape.group(2) == null ? 1 : Integer.parseInt(shape.group(2));
    if (columns == 0 || start + (long) width * rows * columns != bytes.length) {
      throw InputException.inFile(
          path,
          "its "
              + bytes.length
              + " bytes are not the "
              + rows
              + " by "
              + columns
              + " numbers that it declares. Save it again.");
    }
    data.order(type.group(1).equals("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    boolean byColumns = header.contains("True");
    double[][] table = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        int at = (int) start + width * (byColumns ? j * rows + i : i * columns + j);
        table[i][j] = width == 8 ? data.getDouble(at) : data.getFloat(at);
      }
    }
    return table;
  }
}
