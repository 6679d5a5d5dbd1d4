package org.matfield.formats.inp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.matfield.api.InputException;
import org.matfield.formats.text.TextFile;

/**
 * A keyword line with its data lines. Keywords and parameter names are in upper case, without
 * blanks.
 */
final class Card {
  private static final Pattern PARAMETER = Pattern.compile(",((?:\"[^\"]*+\"|[^,\"]++)*+)");
  private static final Pattern CONTINUATION =
      Pattern.compile(
          "(?i)\\s*(?:[a-z][a-z ]*=.*|generate|internal|unsorted|composite)[\\s,]*",
          Pattern.DOTALL);

  final String keyword;

  /** The offsets of its first line, of its first data line, and after its last one. */
  final int start;

  final int dataStart;
  final int end;

  private final DeckText text;
  private final Map<String, String> parameters = new HashMap<>();

  private Card(DeckText text, int start, int dataStart, int end) {
    this.text = text;
    this.start = start;
    this.dataStart = dataStart;
    this.end = end;
    keyword = keywordOf(text.bytes(), start, dataStart);
    for (Matcher found = PARAMETER.matcher(TextFile.decode(text.bytes(), start, dataStart));
        found.find(); ) {
      String[] parts = found.group(1).split("=", 2);
      parameters.put(folded(parts[0]), parts.length == 1 ? "" : parts[1].strip().replace("\"", ""));
    }
  }

  /** Every card of a deck. Text before the first is passed over, as solvers do. */
  static List<Card> scan(DeckText text) {
    byte[] bytes = text.bytes();
    List<Card> cards = new ArrayList<>();
    int start = -1;
    int dataStart = 0;
    int end = 0;
    for (int from = 0; from < bytes.length; ) {
      int next = DeckText.endOfLine(bytes, from);
      if (DeckText.isKeyword(bytes, from, next)) {
        if (start >= 0) {
          cards.add(new Card(text, start, dataStart, end));
        }
        start = from;
        while (TextFile.decode(bytes, start, next).strip().endsWith(",")
            && CONTINUATION
                .matcher(TextFile.decode(bytes, next, DeckText.endOfLine(bytes, next)))
                .matches()) {
          next = DeckText.endOfLine(bytes, next);
        }
        dataStart = next;
        end = next;
      } else if (DeckText.isData(bytes, from, next)) {
        end = next;
      }
      from = next;
    }
    if (start >= 0) {
      cards.add(new Card(text, start, dataStart, end));
    }
    return cards;
  }

  static String keywordOf(byte[] bytes, int from, int end) {
    int first = DeckText.firstWord(bytes, from, end) + 1;
    int last = first;
    while (last < end && bytes[last] != ',') {
      last++;
    }
    return folded(TextFile.decode(bytes, first, last));
  }

  /** A keyword or name as solvers compare it. */
  static String folded(String name) {
    StringBuilder kept = new StringBuilder();
    name.chars().filter(c -> c > ' ' && c != '"').forEach(c -> kept.append((char) c));
    return kept.toString().toUpperCase(Locale.ROOT);
  }

  Optional<String> parameter(String name) {
    return Optional.ofNullable(parameters.get(name));
  }

  String required(String name) {
    return parameter(name)
        .filter(value -> !value.isEmpty())
        .orElseThrow(() -> error(title() + " has no " + name + "=. Add it."));
  }

  /** The keyword as the user wrote it. */
  String title() {
    return TextFile.decode(text.bytes(), start, dataStart).split(",", 2)[0].strip();
  }

  /** The keyword line without its line end, a character for each byte. */
  String heading() {
    return new String(text.bytes(), start, dataStart - start, ISO_8859_1).strip();
  }

  DataLines data() {
    return new DataLines(text, dataStart, end);
  }

  InputException error(String problem) {
    return text.error(start, problem);
  }
}
