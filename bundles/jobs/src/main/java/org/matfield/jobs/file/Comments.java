package org.matfield.jobs.file;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A job file's comments, each kept with the key or table that it stands above or beside.
 *
 * @param above whole lines, by the key or table that follows; the key of those at the end is empty
 * @param beside the comments on the lines of a key or of a table's heading
 */
record Comments(Map<String, List<String>> above, Map<String, List<String>> beside) {
  static final Comments NONE = new Comments(Map.of(), Map.of());

  /** TOML's four kinds of string, which may hold a #, or a comment. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"\"\"(?:[^\"\\\\]++|\\\\[\\s\\S]|\"(?!\"\"))*+\"{3,5}|'''[\\s\\S]*?'{3,5}|\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|#[^\\r"
              + "\\n"
              + "]*+|\\n");

  /** Those of a valid text, whose tables have places that end in their line numbers. */
  static Comments of(String text, TableNode root) {
    NavigableMap<Integer, String> keys = new TreeMap<>();
    root.tables()
        .forEach(
            (start, table) -> {
              keys.putIfAbsent(lineOf(table.place), start);
              table.places.forEach(
                  (key, place) -> keys.putIfAbsent(lineOf(place), start + "." + key));
            });
    Comments comments = new Comments(new LinkedHashMap<>(), new LinkedHashMap<>());
    int line = 1;
    for (Matcher token = TOKEN.matcher(text);
        token.find();
        line += (int) token.group().chars().filter(c -> c == '\n').count()) {
      if (token.group().startsWith("#")) {
        boolean alone =
            text.substring(text.lastIndexOf('\n', token.start()) + 1, token.start()).isBlank();
        Map.Entry<Integer, String> key = alone ? keys.ceilingEntry(line) : keys.floorEntry(line);
        (alone ? comments.above : comments.beside)
            .computeIfAbsent(key == null ? "" : key.getValue(), absent -> new ArrayList<>())
            .add(token.group().strip());
      }
    }
    return comments;
  }

  private static int lineOf(String place) {
    String line = place.substring(place.lastIndexOf(':') + 1);
    return line.matches("\\d{1,9}") ? Integer.parseInt(line) : 0;
  }

  /** A key's or a heading's line, with its comments. */
  String around(String key, String line) {
    return above.getOrDefault(key, List.of()).stream()
            .map(comment -> comment + "\n")
            .collect(Collectors.joining())
        + line
        + beside.getOrDefault(key, List.of()).stream()
            .map(comment -> "  " + comment)
            .collect(Collectors.joining())
        + "\n";
  }

  /** The comments that belong to none of some keys and tables, as lines. */
  String without(Set<String> keys) {
    return Stream.of(beside, above)
        .flatMap(all -> all.entrySet().stream())
        .filter(entry -> !keys.contains(entry.getKey()))
        .flatMap(entry -> entry.getValue().stream())
        .map(comment -> comment + "\n")
        .collect(Collectors.joining());
  }
}
