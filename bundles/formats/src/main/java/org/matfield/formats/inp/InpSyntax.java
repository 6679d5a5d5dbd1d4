package org.matfield.formats.inp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.matfield.formats.text.Lines;
import org.matfield.formats.text.SplicedText;
import org.matfield.formats.text.TextFile;

/** The kinds of line in a deck, and its two ways of including a file. */
final class InpSyntax {
  private static final Pattern CONTINUATION =
      Pattern.compile(
          "(?i)\\s*(?:[a-z][a-z ]*=.*|generate|internal|unsorted|composite)[\\s,]*",
          Pattern.DOTALL);
  private static final Pattern INPUT =
      Pattern.compile("(?i),\\s*input\\s*=\\s*(?:\"([^\"]+)\"|([^,]*[^,\\s]))");

  private static final Pattern INPUT_OR_FILE =
      Pattern.compile(INPUT.pattern().replace("input", "(?:input|inp|file)"));

  /** Their INPUT= names a file of results, and not their data lines. */
  private static final Set<String> READ_RESULTS =
      Set.of("SUBMODEL", "VIEWFACTOR", "CRACKPROPAGATION", "HCF");

  private InpSyntax() {}

  static boolean isKeyword(byte[] text, int from, int end) {
    int at = Lines.firstWord(text, from, end);
    return at + 1 < end && text[at] == '*' && text[at + 1] != '*';
  }

  static boolean isData(byte[] text, int from, int end) {
    int at = Lines.firstWord(text, from, end);
    return at < end && text[at] != '*';
  }

  static String keywordOf(byte[] text, int from, int end) {
    int first = Lines.firstWord(text, from, end) + 1;
    return Card.folded(TextFile.decode(text, first, Lines.find(text, first, end, ',')));
  }

  /** The offset after a keyword line and any lines that continue it. */
  static int endOfHeading(byte[] text, int from, int endOfLine) {
    int end = endOfLine;
    while (text[Lines.afterLastWord(text, from, end) - 1] == ','
        && CONTINUATION.matcher(TextFile.decode(text, end, Lines.end(text, end))).matches()) {
      end = Lines.end(text, end);
    }
    return end;
  }

  /**
   * An {@code *INCLUDE} gives way to its file. Any other card loses its INPUT= and gets the file as
   * its data.
   */
  static Optional<SplicedText.Include> includeAt(byte[] text, int from, int endOfLine) {
    if (!isKeyword(text, from, endOfLine)) {
      return Optional.empty();
    }
    int end = endOfHeading(text, from, endOfLine);
    String keyword = keywordOf(text, from, end);
    Matcher input = INPUT.matcher(TextFile.decode(text, from, end));
    if (keyword.equals("INCLUDE")) {
      input.usePattern(INPUT_OR_FILE);
    }
    String name = input.find() ? Objects.requireNonNullElse(input.group(1), input.group(2)) : "";
    if (keyword.equals("INCLUDE")) {
      return Optional.of(new SplicedText.Include(end, name, ""));
    }
    if (name.isEmpty() || READ_RESULTS.contains(keyword) || name.matches("(?i).*\\.sim")) {
      return Optional.empty();
    }
    String heading = INPUT.matcher(new String(text, from, end - from, ISO_8859_1)).replaceFirst("");
    return Optional.of(
        new SplicedText.Include(end, name, heading.stripTrailing() + Lines.newline(text)));
  }
}
