package org.matfield.formats.text;

import java.nio.file.Path;
import org.matfield.api.InputException;

/** Reads the lines, words and binary numbers of a file that may mix them. */
public final class Cursor {
  private final Path path;
  private final byte[] bytes;
  private final boolean binary;
  private int at;
  private int start;

  /**
   * A cursor at the start of a file.
   *
   * @param raw the file's {@link TextFile#readBytes}
   * @param binary whether any part is not text; errors then give an offset, and not a line
   */
  public Cursor(Path path, byte[] raw, boolean binary) {
    this.path = path;
    this.binary = binary;
    bytes = binary ? raw : TextFile.of(path, raw).bytes();
  }

  /** The file's bytes. Not to be changed. */
  public byte[] bytes() {
    return bytes;
  }

  /** The rest of the current line, which may be blank. */
  public String restOfLine() {
    start = at;
    at = Lines.end(bytes, at);
    return TextFile.decode(bytes, start, at).strip();
  }

  /** The next line that is not blank, or an empty string at the end of the file. */
  public String line() {
    at = Lines.firstWord(bytes, at, bytes.length);
    return restOfLine();
  }

  /** Whether every byte has been read. */
  public boolean isAtEnd() {
    return at == bytes.length;
  }

  /** Whether the next word starts with the given upper-case one, in either case. */
  public boolean isAt(String word) {
    return Lines.has(bytes, Lines.firstWord(bytes, at, bytes.length), word);
  }

  /** Passes over a word, and returns where it starts. */
  public int word() {
    start = Lines.firstWord(bytes, at, bytes.length);
    at = Lines.endOfWord(bytes, start);
    return start;
  }

  /** The next word as a whole number. */
  public long whole() {
    long value = Numbers.whole(bytes, word(), at);
    if (value == Numbers.NOT_WHOLE) {
      throw unexpected("a whole number");
    }
    return value;
  }

  /** The next word as a finite number. */
  public double real() {
    double value = Numbers.real(bytes, word(), at);
    if (Double.isNaN(value)) {
      throw unexpected("a finite number");
    }
    return value;
  }

  private InputException unexpected(String wanted) {
    return error(
        "expected "
            + wanted
            + " but found "
            + (start == at
                ? "the end of the file"
                : TextFile.quoted(TextFile.decode(bytes, start, at)))
            + ". Correct it, or save the file again.");
  }

  /** Passes over some bytes, and returns where they start. */
  public int take(long length) {
    start = at;
    if (length < 0 || length > bytes.length - at) {
      throw error("the file ends in the middle of its data. It is cut short; save it again.");
    }
    at += (int) length;
    return start;
  }

  /** A number of things that the file says will follow, once it is known that they could. */
  public int fitting(long count) {
    if (count < 0 || count > bytes.length - at) {
      throw error(
          (count == Numbers.NOT_WHOLE
                  ? "a count is missing"
                  : "a count of " + count + " cannot fit in the rest of the file")
              + ". It is cut short or corrupt; save it again.");
    }
    return (int) count;
  }

  /** An error at what was read last. */
  public InputException error(String problem) {
    return binary
        ? InputException.inFile(path, "at byte " + start + ", " + problem)
        : InputException.inFile(path, TextFile.lineAt(bytes, start), problem);
  }
}
