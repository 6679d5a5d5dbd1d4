package org.matfield.jobs.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.matfield.api.InputException;
import org.matfield.formats.text.Numbers;
import org.matfield.formats.text.TextFile;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;

/**
 * Applies {@code key=value} to a job's tables. The value is TOML or else plain text, and an empty
 * one removes the key.
 */
final class Overrides {
  private static final Set<String> LISTS = Set.of("field", "cross", "response");

  private Overrides() {}

  /** Applies one, which errors find at the given place. */
  static void apply(JobTree tree, String assignment, String place) {
    String[] sides = assignment.split("=", 2);
    if (sides.length != 2 || !sides[0].strip().matches("[^.]+(\\.[^.]+)+")) {
      throw InputException.atKey(
              "",
              "write "
                  + TextFile.quoted(assignment)
                  + " as table.key=value, such as sampling.seed=7 or field.E.cov=0.2.")
          .at(place);
    }
    JobTree.Node node = tree.root();
    String rest = sides[0].strip();
    for (boolean top = true; rest.contains("."); top = false) {
      String key = rest.substring(0, rest.indexOf('.')).toLowerCase(Locale.ROOT);
      rest = rest.substring(rest.indexOf('.') + 1);
      node.places.putIfAbsent(key, place);
      if (top && LISTS.contains(key)) {
        Map.Entry<String, JobTree.Node> entry = entry(node, key, rest, place);
        node = entry.getValue();
        rest = rest.substring(entry.getKey().length() + 1);
      } else if (node.values.computeIfAbsent(key, absent -> new JobTree.Node(place))
          instanceof JobTree.Node table) {
        node = table;
      } else {
        throw InputException.atKey(key, "is not a table, so it has no key " + rest + ".").at(place);
      }
    }
    String key = rest.toLowerCase(Locale.ROOT);
    node.places.put(key, place);
    if (sides[1].isBlank()) {
      node.values.remove(key);
      return;
    }
    TomlParseResult parsed = Toml.parse("value = " + sides[1]);
    Object value = parsed.hasErrors() ? null : parsed.get("value");
    node.values.put(
        key, value == null ? plain(sides[1].strip()) : tree.convertValue(value, place, false));
  }

  /**
   * The entry of a list that a key starts with, and its label. The key that gives a label adds an
   * entry.
   */
  private static Map.Entry<String, JobTree.Node> entry(
      JobTree.Node root, String list, String key, String place) {
    Object given = root.values.getOrDefault(list, List.of());
    List<Object> entries = new ArrayList<>(given instanceof List<?> items ? items : List.of(given));
    Map<String, JobTree.Node> byLabel = JobTree.byLabel(entries);
    String label = key.replaceFirst("\\.[^.]*$", "");
    if (!byLabel.containsKey(label) && key.endsWith(list.equals("cross") ? ".fields" : ".name")) {
      JobTree.Node added = new JobTree.Node(place);
      entries.add(added);
      root.values.put(list, entries);
      return Map.entry(label, added);
    }
    return byLabel.entrySet().stream()
        .filter(entry -> key.startsWith(entry.getKey() + "."))
        .findFirst()
        .orElseThrow(
            () -> InputException.unknown(list, "entry", label, byLabel.keySet()).at(place));
  }

  /** What a shell leaves of a value when it takes the quotes away. */
  private static Object plain(String text) {
    if (text.startsWith("[") && text.endsWith("]")) {
      return Arrays.stream(text.substring(1, text.length() - 1).split(",", -1))
          .map(item -> plain(item.strip()))
          .toList();
    }
    return Double.isNaN(Numbers.real(text)) ? text : Numbers.real(text);
  }
}
