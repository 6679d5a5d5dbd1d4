package org.matfield.formats.inp;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.matfield.api.InputException;
import org.matfield.formats.text.TextFile;

/**
 * A deck's bytes with each {@code *INCLUDE} line replaced by its file, so that the deck stands
 * alone.
 */
final class DeckText {
  private static final int DEEPEST = 16;
  private static final int MOST_FILES = 100_000;
  private static final Pattern INCLUDE =
      Pattern.compile(
          "(?i)\\s*\\*\\s*include\\s*,\\s*input\\s*=\\s*(?:\"([^\"]+)\"|([^,]*[^,\\s]))[\\s,]*");

  /** Where a stretch of the text comes from. */
  private record Origin(Path file, int line) {}

  private final NavigableMap<Integer, Origin> origins = new TreeMap<>();
  private final Set<Path> files = new LinkedHashSet<>();
  private final byte[] bytes;

  private DeckText(TextFile main) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream(main.bytes().length);
    append(main, main.path(), 0, joined);
    bytes = joined.toByteArray();
  }

  static DeckText read(Path file) {
    return new DeckText(TextFile.read(file));
  }

  private void append(TextFile file, Path main, int depth, ByteArrayOutputStream joined) {
    files.add(file.path());
    origins.put(joined.size(), new Origin(file.path(), 1));
    byte[] text = file.bytes();
    int copied = 0;
    for (int from = 0, line = 1; from < text.length; line++) {
      int end = endOfLine(text, from);
      if (isKeyword(text, from, end) && Card.keywordOf(text, from, end).equals("INCLUDE")) {
        if (depth == DEEPEST || origins.size() > MOST_FILES) {
          throw InputException.inFile(
              file.path(),
              line,
              "includes nest more than "
                  + DEEPEST
                  + " deep, or are too many. Check whether a file includes itself.");
        }
        joined.write(text, copied, from - copied);
        TextFile included =
            TextFile.read(locate(TextFile.decode(text, from, end), file.path(), line, main));
        append(included, main, depth + 1, joined);
        if (included.bytes().length > 0 && included.bytes()[included.bytes().length - 1] != '\n') {
          joined.write('\n');
        }
        origins.put(joined.size(), new Origin(file.path(), line + 1));
        copied = end;
      }
      from = end;
    }
    joined.write(text, copied, text.length - copied);
  }

  /** A solver runs in the main deck's folder and looks there, whichever file has the line. */
  private static Path locate(String card, Path file, int line, Path main) {
    Matcher parts = INCLUDE.matcher(card);
    try {
      if (parts.matches()) {
        String name = Objects.requireNonNullElse(parts.group(1), parts.group(2)).replace('\\', '/');
        return Stream.of(main, file)
            .map(beside -> beside.resolveSibling(name))
            .filter(Files::isRegularFile)
            .findFirst()
            .orElseThrow(
                () ->
                    InputException.inFile(
                        file,
                        line,
                        "the included file "
                            + main.resolveSibling(name)
                            + " does not exist. Check its name, which is relative to the main"
                            + " deck."));
      }
    } catch (InvalidPathException e) {
      throw InputException.inFile(
          file,
          line,
          "the included file's name is not a valid one here (" + e.getReason() + "). Rename it.");
    }
    throw InputException.inFile(
        file, line, TextFile.quoted(card) + " names no file. Write *INCLUDE, INPUT=name.");
  }

  /** The offset after a line's line feed. */
  static int endOfLine(byte[] text, int from) {
    int at = from;
    while (at < text.length && text[at] != '\n') {
      at++;
    }
    return Math.min(at + 1, text.length);
  }

  /** The offset of a line's first character that is not blank, or its end. */
  static int firstWord(byte[] text, int from, int end) {
    int at = from;
    while (at < end && (text[at] & 0xff) <= ' ') {
      at++;
    }
    return at;
  }

  static boolean isKeyword(byte[] text, int from, int end) {
    int at = firstWord(text, from, end);
    return at + 1 < end && text[at] == '*' && text[at + 1] != '*';
  }

  static boolean isData(byte[] text, int from, int end) {
    int at = firstWord(text, from, end);
    return at < end && text[at] != '*';
  }

  byte[] bytes() {
    return bytes;
  }

  /** The main file, then those it includes. */
  List<Path> files() {
    return List.copyOf(files);
  }

  /** The line end that the deck uses. */
  String newline() {
    int end = endOfLine(bytes, 0);
    return end >= 2 && bytes[end - 2] == '\r' ? "\r\n" : "\n";
  }

  /** An error at the file and line that an offset comes from. */
  InputException error(int offset, String problem) {
    Map.Entry<Integer, Origin> stretch = requireNonNull(origins.floorEntry(offset));
    return InputException.inFile(
        stretch.getValue().file(),
        stretch.getValue().line()
            + TextFile.lineAt(bytes, offset)
            - TextFile.lineAt(bytes, stretch.getKey()),
        problem);
  }
}
