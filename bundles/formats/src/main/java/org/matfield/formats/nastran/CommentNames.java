package org.matfield.formats.nastran;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.matfield.formats.text.Lines;
import org.matfield.formats.text.TextFile;

/**
 * The names that HyperMesh, Patran, Femap, ANSA and Simcenter give properties and materials in
 * comments.
 */
final class CommentNames {
  private static final List<Pattern> OF_PROPERTIES =
      patterns(
          "\\$HMNAME PROP\\s+(?<id>\\d{1,9})\\s*\"(?<name>[^\"]+)\".*",
          "\\$ Pset: \"(?<name>[^\"]+)\" will be imported as: \"\\w+\\.(?<id>\\d{1,9})\".*",
          "\\$ Femap.* Property (?<id>\\d{1,9}) : (?<name>.+)",
          "\\$ANSA_NAME_COMMENT;(?<id>\\d{1,9});P\\w+;(?<name>[^;]+);.*");
  private static final List<Pattern> OF_MATERIALS =
      patterns(
          "\\$HMNAME MATS?\\s+(?<id>\\d{1,9})\\s*\"(?<name>[^\"]+)\".*",
          "\\$ Femap.* Material (?<id>\\d{1,9}) : (?<name>.+)",
          "\\$ANSA_NAME_COMMENT;(?<id>\\d{1,9});MAT\\w+;(?<name>[^;]+);.*");

  /** These give no id, and stand above the material's entry. */
  private static final Pattern OF_NEXT_MATERIAL =
      Pattern.compile("(?:\\$ Material Record :|\\$\\*\\s+(?:NX )?Material:)\\s*(.+)");

  private static final Pattern MATERIAL = Pattern.compile("(?i)MAT\\w+\\*?[\\s,]+(\\d{1,8})\\b.*");

  record Name(long id, String text) {}

  final List<Name> properties = new ArrayList<>();
  final List<Name> materials = new ArrayList<>();

  CommentNames(byte[] bytes) {
    String waiting = "";
    for (int from = 0; from < bytes.length; from = Lines.end(bytes, from)) {
      if (bytes[from] != '$' && waiting.isEmpty()) {
        continue;
      }
      int end = Lines.end(bytes, from);
      if (bytes[from] == '$') {
        String comment = TextFile.decode(bytes, from, end).strip();
        read(comment, OF_PROPERTIES, properties);
        read(comment, OF_MATERIALS, materials);
        Matcher next = OF_NEXT_MATERIAL.matcher(comment);
        waiting = next.matches() ? next.group(1) : waiting;
      } else {
        // The id may touch the next field, so the line is cut where its own ends.
        int width =
            Lines.find(bytes, from, Math.min(end, from + 8), '*') < Math.min(end, from + 8)
                ? 24
                : 16;
        Matcher entry =
            MATERIAL.matcher(TextFile.decode(bytes, from, Math.min(end, from + width)).strip());
        if (entry.matches()) {
          materials.add(new Name(Long.parseLong(entry.group(1)), waiting));
        }
        waiting = "";
      }
    }
  }

  private static List<Pattern> patterns(String... expressions) {
    return Stream.of(expressions).map(Pattern::compile).toList();
  }

  private static void read(String comment, List<Pattern> patterns, List<Name> names) {
    patterns.stream()
        .map(pattern -> pattern.matcher(comment))
        .filter(Matcher::matches)
        .forEach(
            found ->
                names.add(
                    new Name(Long.parseLong(found.group("id")), found.group("name").strip())));
  }
}
