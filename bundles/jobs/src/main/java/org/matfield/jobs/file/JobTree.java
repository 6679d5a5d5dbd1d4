package org.matfield.jobs.file;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.matfield.api.InputException;
import org.matfield.api.job.Job;
import org.matfield.formats.text.TextFile;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A job file's tables with any overrides applied, and the place where each key was given. */
final class JobTree implements Job.Origin {
  /**
   * A table, whose values are text, numbers, booleans, lists and tables. Keys are in lower case.
   */
  static final class Node {
    final Map<String, Object> values = new LinkedHashMap<>();
    final Map<String, String> places = new HashMap<>();

    /** Where the table starts. */
    final String place;

    Node(String place) {
      this.place = place;
    }

    /**
     * How keys name this table if it is one of a list: by its name, or by the fields that it ties.
     */
    String label(int index) {
      if (values.get("name") instanceof String name) {
        return name;
      }
      return values.get("fields") instanceof List<?> pair && pair.size() == 2
          ? pair.get(0) + "." + pair.get(1)
          : String.valueOf(index + 1);
    }
  }

  /** The tables of a job. */
  static final List<String> TABLES =
      List.of(
          "mesh",
          "correlation",
          "field",
          "cross",
          "expansion",
          "sampling",
          "output",
          "solver",
          "response");

  private final Path file;
  private final Node root;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<Path> files = new ArrayList<>();

  /** Reads a job file. */
  JobTree(Path file, List<String> overrides) {
    this.file = file;
    files.add(file);
    String text = TextFile.read(file).text();
    TomlParseResult parsed = Toml.parse(text);
    if (parsed.hasErrors()) {
      throw syntaxError(parsed.errors().get(0), text);
    }
    root = convert(parsed, file.toString(), true);
    overrides.forEach(assignment -> Overrides.apply(this, assignment, "--set " + assignment));
  }

  /** A job that has only settings, and so no places. */
  JobTree(List<String> settings, Path folder) {
    file = folder.resolve("job");
    root = new Node("");
    settings.forEach(assignment -> Overrides.apply(this, assignment, ""));
  }

  private InputException syntaxError(TomlParseError error, String text) {
    String line = text.lines().skip(error.position().line() - 1L).findFirst().orElse("");
    String remedy =
        line.contains("\\")
            ? "Write paths with / or in 'single quotes'."
            : line.matches("[^\\[{\"]*\\d,\\d.*")
                ? "Write numbers with a decimal point."
                : "A job is TOML: key = value, with text in straight \"quotes\" and a digit on each"
                    + " side of a decimal point.";
    return InputException.inFile(
        file,
        error.position().line(),
        "cannot read " + TextFile.quoted(line) + " (" + error.getMessage() + "). " + remedy);
  }

  private Node convert(TomlTable table, String place, boolean withLines) {
    Node node = new Node(place);
    for (String key : table.keySet()) {
      TomlPosition position = table.inputPositionOf(List.of(key));
      String where = withLines && position != null ? file + ":" + position.line() : place;
      if (node.values.put(
              key.toLowerCase(Locale.ROOT),
              convertValue(requireNonNull(table.get(List.of(key))), where, withLines))
          != null) {
        throw InputException.atKey(key, "is given twice, in different letter case. Keep one.")
            .at(where);
      }
      node.places.put(key.toLowerCase(Locale.ROOT), where);
    }
    return node;
  }

  Object convertValue(Object value, String place, boolean withLines) {
    if (value instanceof TomlArray array) {
      List<Object> items = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        items.add(
            convertValue(
                array.get(i),
                withLines ? file + ":" + array.inputPositionOf(i).line() : place,
                withLines));
      }
      return items;
    }
    return value instanceof TomlTable table ? convert(table, place, withLines) : value;
  }

  static Map<String, Node> byLabel(List<?> entries) {
    Map<String, Node> byLabel = new LinkedHashMap<>();
    for (int i = 0; i < entries.size(); i++) {
      if (entries.get(i) instanceof Node entry) {
        byLabel.put(entry.label(i), entry);
      }
    }
    return byLabel;
  }

  Node root() {
    return root;
  }

  /** The folder from which the job's paths start. */
  Path folder() {
    return requireNonNull(file.toAbsolutePath().normalize().getParent());
  }

  /** A file that the job names, relative to itself. */
  Path resolve(String name) {
    Path path = file.resolveSibling(name.replace('\\', '/'));
    files.add(path);
    return path;
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public List<Path> files() {
    return List.copyOf(files);
  }

  @Override
  public InputException locate(InputException error) {
    String rest = error.key() + ".";
    if (error.key().isEmpty() || !TABLES.contains(rest.substring(0, rest.indexOf('.')))) {
      return error;
    }
    String place = root.place;
    Object value = root;
    while (value instanceof Node node && !rest.isEmpty()) {
      String key = rest.substring(0, rest.indexOf('.'));
      rest = rest.substring(key.length() + 1);
      place = node.places.getOrDefault(key, node.place);
      value = node.values.get(key);
      if (value instanceof List<?> entries) {
        for (Map.Entry<String, Node> entry : byLabel(entries).entrySet()) {
          if (rest.startsWith(entry.getKey() + ".")) {
            value = entry.getValue();
            rest = rest.substring(entry.getKey().length() + 1);
            break;
          }
        }
      }
    }
    return error.at(place);
  }
}
