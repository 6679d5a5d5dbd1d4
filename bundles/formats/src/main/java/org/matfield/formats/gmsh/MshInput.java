package org.matfield.formats.gmsh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.matfield.api.InputException;
import org.matfield.formats.text.Numbers;
import org.matfield.formats.text.TextFile;

/**
 * The numbers and lines of a {@code .msh} file, whether it stores its numbers as text or in binary.
 */
final class MshInput {
  private final Path path;
  private final byte[] bytes;
  private final ByteBuffer data;
  private final boolean binary;
  private final String version;
  private final int sizeBytes;
  private int at;
  private int start;

  /** Opens a file and reads its {@code $MeshFormat}. */
  MshInput(Path path) {
    this.path = path;
    byte[] raw = TextFile.readBytes(path);
    binary =
        Pattern.compile("\\$MeshFormat\\s+\\S+ 1 ")
            .matcher(new String(raw, 0, Math.min(raw.length, 4096), ISO_8859_1))
            .find();
    bytes = binary ? raw : TextFile.of(path, raw).bytes();
    data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    String first = line();
    while (first.equalsIgnoreCase("$Comments")) {
      skipTo("Comments");
      first = line();
    }
    if (!first.equalsIgnoreCase("$MeshFormat")) {
      throw error(
          "the file starts with "
              + TextFile.quoted(first)
              + ", not $MeshFormat. Save it from Gmsh in format 4.1 or 2.2.");
    }
    String[] header = line().split("\\s+", -1);
    version = header[0];
    if (header.length != 3 || !version.matches("2(\\.[012])?|4\\.1")) {
      throw error(
          "this is format "
              + TextFile.quoted(version)
              + ". Save the mesh from Gmsh in format 4.1 or 2.2.");
    }
    sizeBytes = header[2].equals("4") ? 4 : 8;
    if (binary && integer() != 1) {
      data.order(ByteOrder.BIG_ENDIAN);
    }
    expectEnd("MeshFormat");
  }

  boolean isBinary() {
    return binary;
  }

  boolean isVersion4() {
    return version.startsWith("4");
  }

  /** The next line that is not blank, or an empty string at the end of the file. */
  String line() {
    skipBlanks();
    while (at < bytes.length && bytes[at] != '\n') {
      at++;
    }
    String line = TextFile.decode(bytes, start, at).strip();
    at = Math.min(at + 1, bytes.length);
    return line;
  }

  /** A count that stands on a line of its own, as text even in a binary file. */
  int countLine() {
    byte[] line = line().getBytes(ISO_8859_1);
    return checked(Numbers.whole(line, 0, line.length));
  }

  void expectEnd(String section) {
    String line = line();
    if (!line.equalsIgnoreCase("$End" + section)) {
      throw error(
          "expected $End"
              + section
              + " but found "
              + (line.isEmpty() ? "the end of the file" : TextFile.quoted(line))
              + ". The file is cut short, or a count in it is wrong; save it again.");
    }
  }

  void skipTo(String section) {
    int opened = start;
    for (String line = line(); !line.equalsIgnoreCase("$End" + section); line = line()) {
      if (at == bytes.length) {
        start = opened;
        throw error(
            "the section "
                + TextFile.quoted(section)
                + " never ends. The file is cut short; save it again.");
      }
    }
  }

  int integer() {
    long value = binary ? data.getInt(take(4)) : whole();
    if (value != (int) value) {
      throw error(value + " is too large here. Save the file again.");
    }
    return (int) value;
  }

  /** A node's or element's tag. */
  long tag() {
    return !binary
        ? whole()
        : isVersion4() && sizeBytes == 8 ? data.getLong(take(8)) : data.getInt(take(4));
  }

  /** A number of things that are to follow. */
  int count() {
    return checked(tag());
  }

  private int checked(long count) {
    if (count < 0 || count > bytes.length - at) {
      throw error(
          (count == Numbers.NOT_WHOLE
                  ? "a count is missing"
                  : "a count of " + count + " cannot fit in the rest of the file")
              + ". It is cut short or corrupt; save it again.");
    }
    return (int) count;
  }

  double real() {
    double value = binary ? data.getDouble(take(8)) : Numbers.real(bytes, word(), at);
    if (!Double.isFinite(value)) {
      throw error(
          "expected a finite number but found "
              + (binary ? value : found())
              + ". Correct it, or save the file again.");
    }
    return value;
  }

  /** Passes over a number that need not be finite. */
  void skipReal() {
    start = binary ? take(8) : word();
  }

  private long whole() {
    long value = Numbers.whole(bytes, word(), at);
    if (value == Numbers.NOT_WHOLE) {
      throw error(
          "expected a whole number but found " + found() + ". Correct it, or save the file again.");
    }
    return value;
  }

  private String found() {
    return start == at ? "the end of the file" : TextFile.quoted(TextFile.decode(bytes, start, at));
  }

  private int word() {
    skipBlanks();
    while (at < bytes.length && (bytes[at] & 0xff) > ' ') {
      at++;
    }
    return start;
  }

  private void skipBlanks() {
    while (at < bytes.length && (bytes[at] & 0xff) <= ' ') {
      at++;
    }
    start = at;
  }

  private int take(int length) {
    start = at;
    if (length > bytes.length - at) {
      throw error("the file ends in the middle of its data. It is cut short; save it again.");
    }
    at += length;
    return start;
  }

  /** An error at what was read last. */
  InputException error(String problem) {
    return binary
        ? InputException.inFile(path, "at byte " + start + ", " + problem)
        : InputException.inFile(path, TextFile.lineAt(bytes, start), problem);
  }
}
