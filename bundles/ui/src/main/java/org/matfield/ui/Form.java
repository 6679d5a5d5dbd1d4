package org.matfield.ui;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.matfield.api.InputException;
import org.matfield.api.job.JobService;
import org.matfield.api.model.Field;
import org.matfield.api.model.Marginal;

/**
 * A job as the dialog holds it: the text of each key, as typed. Keys that have no entry of their
 * own pass through untouched.
 */
final class Form {
  /** Keys whose values are words, typed without quotes. */
  private static final Pattern WORDS =
      Pattern.compile(
          "name|property|distribution|correlation\\.model|sampling\\.design|expansion\\.method");

  /** Keys whose values are lists, typed without brackets. */
  private static final Pattern LISTS =
      Pattern.compile("shapes|data|correlation\\.(length|scale_of_fluctuation|angles)");

  /** One field's keys. Its identity outlasts a change of name. */
  static final class Row {
    final Map<String, String> keys = new LinkedHashMap<>();

    String get(String key) {
      return keys.getOrDefault(key, "");
    }

    String name() {
      return get("name").strip();
    }

    /** The job's key for one of this field's. */
    String key(String own) {
      return "field." + name() + "." + own;
    }
  }

  /** Two fields, in the order in which the job names them. */
  record Pair(Row first, Row second) {
    String key(String own) {
      return "cross." + first.name() + "." + second.name() + "." + own;
    }
  }

  final List<Row> fields = new ArrayList<>();

  /** The keys outside fields and crosses. */
  final Map<String, String> common = new LinkedHashMap<>();

  private final Map<Pair, Map<String, String>> crosses = new LinkedHashMap<>();

  /** Takes a job's {@link JobService#settings}. */
  Form(Map<String, String> settings) {
    Map<String, Row> byName = new HashMap<>();
    settings.forEach(
        (key, value) -> {
          String[] parts = key.split("\\.", -1);
          if (parts[0].equals("field")) {
            byName
                .computeIfAbsent(parts[1], absent -> addRow())
                .keys
                .put(parts[2], typed(parts[2], value));
          } else if (parts[0].equals("cross")) {
            cross(
                    new Pair(
                        requireNonNull(byName.get(parts[1])), requireNonNull(byName.get(parts[2]))))
                .put(parts[3], value);
          } else {
            common.put(key, typed(key, value));
          }
        });
  }

  Row addRow() {
    fields.add(new Row());
    return fields.get(fields.size() - 1);
  }

  void remove(Row row) {
    fields.remove(row);
    crosses.keySet().removeIf(pair -> pair.first().equals(row) || pair.second().equals(row));
  }

  /** Every pair of fields. */
  List<Pair> pairs() {
    List<Pair> pairs = new ArrayList<>();
    for (int second = 1; second < fields.size(); second++) {
      for (int first = 0; first < second; first++) {
        Pair reversed = new Pair(fields.get(second), fields.get(first));
        pairs.add(
            crosses.containsKey(reversed)
                ? reversed
                : new Pair(fields.get(first), fields.get(second)));
      }
    }
    return pairs;
  }

  /** A pair's keys. */
  Map<String, String> cross(Pair pair) {
    return crosses.computeIfAbsent(pair, absent -> new LinkedHashMap<>());
  }

  private static String typed(String key, String toml) {
    if (WORDS.matcher(key).matches()) {
      return toml.substring(1, toml.length() - 1);
    }
    return (LISTS.matcher(key).matches() ? toml.replaceAll("[\\[\\],]", "") : toml)
        .replaceAll("(?<=\\d)\\.0(?=[ e]|$)", "");
  }

  /**
   * Blanks part a list's numbers. A comma inside one is left for the job's checks to refuse, since
   * it may be a decimal one.
   */
  private static String toml(String key, String typed) {
    String text = typed.strip();
    return WORDS.matcher(key).matches()
        ? quoted(text)
        : LISTS.matcher(key).matches()
            ? Stream.of(text.split("[,;]?\\s+|;", -1))
                .map(item -> item.matches("[-+.\\deE]+|inf") ? item : quoted(item))
                .collect(Collectors.joining(", ", "[", "]"))
            : text;
  }

  static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /** What {@link JobService#compose} takes. */
  List<String> settings() {
    List<String> settings = new ArrayList<>();
    BiConsumer<UnaryOperator<String>, Map<String, String>> add =
        (whole, keys) ->
            keys.forEach(
                (key, text) -> {
                  if (!text.isBlank()) {
                    settings.add(whole.apply(key) + "=" + toml(key, text));
                  }
                });
    add.accept(key -> key, common);
    for (Row row : fields) {
      checkName(row);
      settings.add(row.key("name") + "=" + quoted(row.name()));
      add.accept(row::key, row.keys);
    }
    crosses.forEach(
        (pair, keys) -> {
          if (!keys.getOrDefault("coefficient", "").isBlank()) {
            keys.put(
                "fields",
                "[" + quoted(pair.first().name()) + ", " + quoted(pair.second().name()) + "]");
            settings.add(pair.key("fields") + "=" + keys.get("fields"));
            add.accept(pair::key, keys);
          }
        });
    return settings;
  }

  /** A name becomes part of the keys, so the model must accept it first. */
  private void checkName(Row row) {
    try {
      Field.of(row.name(), Marginal.of("normal"));
    } catch (InputException e) {
      throw e.under("field." + row.name());
    }
    if (fields.stream().filter(other -> other.name().equals(row.name())).count() > 1) {
      throw InputException.atKey(row.key("name"), "two fields have this name. Rename one.");
    }
  }
}
