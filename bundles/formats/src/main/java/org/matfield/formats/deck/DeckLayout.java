package org.matfield.formats.deck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.matfield.api.Execution;
import org.matfield.formats.text.TextBuffer;

/** One file of a sample's folder, as a sequence of copied and generated pieces. */
public final class DeckLayout {
  /** Writes a piece. */
  @FunctionalInterface
  public interface Piece {
    /** Writes it for one sample. */
    void write(FileChannel file, MaterialGroups groups, Execution execution) throws IOException;
  }

  /** A template, and the region for whose groups it is written. */
  record Use(MaterialRegion region, CardTemplate template) {}

  /**
   * A stretch of bytes, which are known only once the layout is complete. It ends with them, if not
   * before.
   */
  private record Fixed(Supplier<byte[]> bytes, int from, int to) implements Piece {
    @Override
    public void write(FileChannel file, MaterialGroups groups, Execution execution)
        throws IOException {
      byte[] text = bytes.get();
      TextBuffer.write(file, text, from, Math.min(to, text.length));
    }
  }

  private final String name;
  private final String newline;
  private final List<Piece> pieces = new ArrayList<>();
  private final List<Use> uses = new ArrayList<>();
  private long fixedBytes;
  private boolean inLine;

  /** The last piece, if that is a run of lines; otherwise empty. */
  private ByteArrayOutputStream lines = new ByteArrayOutputStream(0);

  /** An empty file of the given name, less any {@code .gz}. */
  public DeckLayout(Path source, String newline) {
    this(String.valueOf(source.getFileName()).replaceFirst("(?i)\\.gz$", ""), newline);
  }

  private DeckLayout(String name, String newline) {
    this.name = name;
    this.newline = newline;
  }

  /** A copy of a file under a name, byte for byte. */
  static DeckLayout copyOf(Path source, String name) {
    return new DeckLayout(name, "")
        .piece(
            source.toFile().length(),
            (copy, groups, execution) -> Files.copy(source, Channels.newOutputStream(copy)));
  }

  /** Appends a stretch of bytes as it is. */
  public DeckLayout copy(byte[] bytes, int from, int to) {
    if (from < to) {
      piece(to - from, new Fixed(() -> bytes, from, to));
      inLine = bytes[to - 1] != '\n';
    }
    return this;
  }

  /** Appends a line that has a character for each byte. */
  public DeckLayout line(String text) {
    if (lines.size() == 0) {
      ByteArrayOutputStream run = new ByteArrayOutputStream();
      piece(0, new Fixed(run::toByteArray, 0, Integer.MAX_VALUE));
      lines = run;
    }
    byte[] bytes =
        ((inLine && !text.isEmpty() ? newline : "") + text + newline).getBytes(ISO_8859_1);
    lines.writeBytes(bytes);
    fixedBytes += bytes.length;
    inLine = false;
    return this;
  }

  /** Appends a comment that names the sample, after the format's mark for one. */
  public DeckLayout title(String mark) {
    String start = (inLine ? newline : "") + mark + " matfield, sample ";
    inLine = false;
    return piece(
        30,
        (file, groups, execution) ->
            new TextBuffer().text(start + groups.sample.number() + newline).flush(file));
  }

  /** Ends the line, if one has been begun. */
  public DeckLayout endLine() {
    return inLine ? line("") : this;
  }

  /** Appends a template for each group of a region. */
  public DeckLayout each(MaterialRegion region, CardTemplate template) {
    endLine();
    uses.add(new Use(region, template));
    return piece(
        0,
        (file, groups, execution) -> {
          int first = groups.first(region);
          TextBuffer.writeAll(
              file,
              groups.end(region) - first,
              execution,
              (index, text) -> template.write(groups, first + index, text));
        });
  }

  /** Appends any other piece, of about the given size. */
  public DeckLayout piece(long bytes, Piece piece) {
    fixedBytes += bytes;
    pieces.add(piece);
    lines = new ByteArrayOutputStream(0);
    return this;
  }

  String name() {
    return name;
  }

  List<Use> uses() {
    return uses;
  }

  /** About how large the file is without its groups. */
  long fixedBytes() {
    return fixedBytes;
  }

  /** About how large the file is, if it has a group for the given share of the elements. */
  long bytes(double groupsPerElement) {
    return fixedBytes
        + (long)
            uses.stream()
                .mapToDouble(
                    use -> use.region().size() * (groupsPerElement * use.template().bytes() + 4))
                .sum();
  }

  void write(FileChannel file, MaterialGroups groups, Execution execution) throws IOException {
    for (Piece piece : pieces) {
      piece.write(file, groups, execution);
    }
  }

  /** Lets random variables take the place of their names, once the layout is complete. */
  void bind(VariableGaps variables) {
    List<Piece> whole = List.copyOf(pieces);
    pieces.clear();
    for (Piece piece : whole) {
      if (piece instanceof Fixed fixed) {
        byte[] text = fixed.bytes().get();
        variables.split(
            text,
            fixed.from(),
            Math.min(fixed.to(), text.length),
            (from, to) -> pieces.add(new Fixed(() -> text, from, to)),
            value ->
                pieces.add(
                    (file, groups, execution) -> {
                      TextBuffer number = new TextBuffer();
                      value.accept(groups.sample, number);
                      number.flush(file);
                    }));
      } else {
        pieces.add(piece);
      }
    }
    uses.forEach(use -> use.template().bind(variables));
  }
}
