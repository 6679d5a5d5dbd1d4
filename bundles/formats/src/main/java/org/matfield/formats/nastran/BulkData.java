package org.matfield.formats.nastran;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.matfield.formats.text.IntList;
import org.matfield.formats.text.Lines;
import org.matfield.formats.text.Numbers;
import org.matfield.formats.text.SplicedText;
import org.matfield.formats.text.TextFile;

/** Cuts a file's bulk data into entries, in small, large and free field alike. */
final class BulkData {
  private static final Pattern INCLUDE =
      Pattern.compile("(?i)\\s*include\\s*(?:'([^']*)'|\"([^\"]*)\"|([^\\s'\"$]*))[^\\n]*\\n?");

  /** The entries that bear on the mesh or its materials. */
  private static final Pattern MODEL =
      Pattern.compile("GRID.*|C.*|P(?!LOAD|LOTEL).*|MAT.*|TAB.*|SET.*|NSM.*|BC.*|ROTORAX");

  private static final int SMALL = 8;

  /** The entries. Each is made when asked for, so that millions cost few objects. */
  final List<Entry> entries =
      new AbstractList<>() {
        @Override
        public Entry get(int index) {
          int first = firstFields.get(index);
          return new Entry(
              text,
              entryNames.get(index),
              starts.get(index),
              fields,
              first,
              (index + 1 < size() ? firstFields.get(index + 1) : fields.size() / 3) - first);
        }

        @Override
        public int size() {
          return entryNames.size();
        }
      };

  /** The offset of ENDDATA, or of the file's end. */
  final int end;

  /** The offset after BEGIN BULK, or 0 if the file has only bulk data and need not close it. */
  final int start;

  private final SplicedText text;
  private final byte[] bytes;
  private final Map<String, String> names = new HashMap<>();
  private final IntList fields = new IntList();
  private final List<String> entryNames = new ArrayList<>();
  private final IntList starts = new IntList();
  private final IntList firstFields = new IntList();

  /** The last field of the line before, which may name its continuation. */
  private String marker = "";

  private boolean endsInComma;

  BulkData(SplicedText text) {
    this.text = text;
    bytes = text.bytes();
    start = afterBegin();
    int from = start;
    while (from < bytes.length
        && !Lines.has(bytes, Lines.firstWord(bytes, from, Lines.end(bytes, from)), "ENDDATA")) {
      int next = Lines.end(bytes, from);
      int last = Lines.afterLastWord(bytes, from, Lines.find(bytes, from, next, '$'));
      if (last > from) {
        readLine(from, last);
      }
      from = next;
    }
    end = from;
  }

  /** A file name in quotes may go on over several lines. */
  static Optional<SplicedText.Include> includeAt(byte[] text, int from, int end) {
    if (!Lines.has(text, Lines.firstWord(text, from, end), "INCLUDE")) {
      return Optional.empty();
    }
    Matcher parts =
        INCLUDE.matcher(new String(text, from, Math.min(text.length - from, 4096), ISO_8859_1));
    if (!parts.lookingAt()) {
      return Optional.empty();
    }
    int group = parts.group(1) != null ? 1 : parts.group(2) != null ? 2 : 3;
    String name =
        TextFile.decode(text, from + parts.start(group), from + parts.end(group))
            .lines()
            .map(String::strip)
            .collect(Collectors.joining());
    // Above the bulk data, a name that starts with a symbol is one of the solver's own files.
    if (name.matches("\\w{2,}:.*")
        && Lines.anyStartsWith(Arrays.copyOfRange(text, from, text.length), "BEGIN BULK")) {
      return Optional.empty();
    }
    return Optional.of(new SplicedText.Include(from + parts.end(), name, ""));
  }

  private int afterBegin() {
    for (int from = 0; from < bytes.length; from = Lines.end(bytes, from)) {
      int next = Lines.end(bytes, from);
      if (Lines.has(bytes, Lines.firstWord(bytes, from, next), "BEGIN")
          && TextFile.decode(bytes, from, next).matches("(?is)\\s*begin\\s+bulk\\s*(\\$.*)?")) {
        return next;
      }
    }
    return 0;
  }

  private void readLine(int from, int end) {
    int comma = Lines.find(bytes, from, end, ',');
    boolean free = comma < end && comma - from < 80;
    int at = free ? comma : endOfField(from, end, SMALL);
    String head = new String(bytes, from, at - from, ISO_8859_1).strip();
    if (head.startsWith("=")
        && starts.size() > 0
        && !MODEL.matcher(entryNames.get(starts.size() - 1)).matches()) {
      return; // It repeats a load or the like.
    }
    if ((free || endsInComma)
        && starts.size() > 0
        && !head.isEmpty()
        && "+*=".indexOf(head.charAt(0)) < 0
        && (!Character.isLetter(head.charAt(0))
            || (Lines.firstWord(bytes, from, end) >= from + SMALL
                && !MODEL.matcher(head.toUpperCase(Locale.ROOT)).matches()
                && endsInComma))) {
      continueWithData(from, end);
      return;
    }
    endsInComma = bytes[end - 1] == ',';
    if (head.isEmpty() || head.charAt(0) == '+' || head.charAt(0) == '*') {
      // The first column of a continuation's name does not count, and may be blank.
      if (head.length() > 1
          && marker.length() > 1
          && !head.substring(1).equalsIgnoreCase(marker.substring(1))
          && !head.substring(1).strip().equalsIgnoreCase(marker)) {
        throw text.error(
            from,
            "the continuation "
                + TextFile.quoted(head)
                + " does not follow its entry, which ends in "
                + TextFile.quoted(marker)
                + ". Put each continuation right below its entry.");
      }
    } else {
      entryNames.add(names.computeIfAbsent(head, written -> nameOf(written, from)));
      starts.add(from);
      firstFields.add(fields.size() / 3);
    }
    int perLine = head.startsWith("*") || head.endsWith("*") ? 4 : 8;
    // A small line after half of a large one starts a new row.
    while (starts.size() > 0
        && (fields.size() / 3 - firstFields.get(starts.size() - 1)) % perLine != 0) {
      add(from, from, 0);
    }
    if (free) {
      readFree(at + 1, end, perLine);
      return;
    }
    for (int i = 0; i < perLine; i++) {
      int next = endOfField(at, end, 64 / perLine);
      add(at, next, 64 / perLine);
      at = next;
    }
    marker = new String(bytes, at, endOfField(at, end, SMALL) - at, ISO_8859_1).strip();
  }

  /**
   * After a comma, a free line may go on with data where the name of a continuation would stand.
   */
  private void continueWithData(int from, int end) {
    Entry entry = entries.get(starts.size() - 1);
    if (entry.isBlank(entry.size() - 1) && entry.name.matches("GRID|[CP].*|MAT.*|TAB.*")) {
      throw text.error(
          from,
          "matfield cannot tell in which field of the "
              + entry.name
              + " above this line goes on. Start it with a comma, and keep eight fields to a"
              + " line.");
    }
    endsInComma = bytes[end - 1] == ',';
    readFree(from, end, SMALL);
  }

  private String nameOf(String head, int line) {
    String upper = head.toUpperCase(Locale.ROOT);
    if (upper.startsWith("=") || upper.startsWith("BEGIN")) {
      throw text.error(
          line,
          (upper.startsWith("=") ? "replication" : "a superelement or module")
              + " creates or moves mesh, which is not supported. Export one model with every grid"
              + " and element listed.");
    }
    String first = upper.split("[\\s*_]", 2)[0];
    if (upper.matches(".*\\s[^*]*\\w.*") && (first.equals("GRID") || ElementCards.isKnown(first))) {
      throw text.error(
          line,
          "the values of this "
              + first
              + " are not in columns of 8 or 16 characters. Align them, or part them with commas.");
    }
    return first;
  }

  /** A tab ends a small field, or half of a large one. */
  private int endOfField(int from, int end, int width) {
    int at = from;
    for (int column = 0; at < end && column < width; at++) {
      column = bytes[at] == '\t' ? (column / SMALL + 1) * SMALL : column + 1;
    }
    return at;
  }

  /** A line may go on past its last data field, unless what stands there names a continuation. */
  private void readFree(int from, int end, int perLine) {
    marker = "";
    int count = 0;
    for (int at = from; at <= end; count++) {
      int next = Lines.find(bytes, at, end, ',');
      String field =
          count == perLine && next == end
              ? new String(bytes, at, next - at, ISO_8859_1).strip()
              : "0";
      if (field.isEmpty() || field.startsWith("+") || Double.isNaN(Numbers.fortranReal(field))) {
        marker = field;
        break;
      }
      add(at, next, 0);
      at = next + 1;
    }
    for (; count % perLine != 0; count++) {
      add(end, end, 0);
    }
  }

  private void add(int from, int to, int width) {
    fields.add(from);
    fields.add(to);
    fields.add(width);
  }
}
