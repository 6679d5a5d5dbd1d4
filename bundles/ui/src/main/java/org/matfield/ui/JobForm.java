package org.matfield.ui;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.matfield.api.InputException;
import org.matfield.api.job.Job;
import org.matfield.api.job.JobDraft;
import org.matfield.api.model.Field;
import org.matfield.api.model.Marginal;

/**
 * A job as the dialog holds it: the text of each key, as typed. Keys that have no entry of their
 * own pass through untouched.
 */
final class JobForm {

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

  private final JobDraft draft;

  JobForm(JobDraft draft) {
    this.draft = draft;
    Map<String, Row> byName = new HashMap<>();
    draft
        .entries()
        .forEach(
            (key, text) -> {
              String[] parts = key.split("\\.", -1);
              if (parts[0].equals("field")) {
                byName.computeIfAbsent(parts[1], absent -> addRow()).keys.put(parts[2], text);
              } else if (!parts[0].equals("cross")) {
                common.put(key, text);
              } else if (!parts[3].equals("fields")) {
                cross(
                        new Pair(
                            requireNonNull(byName.get(parts[1])),
                            requireNonNull(byName.get(parts[2]))))
                    .put(parts[3], text);
              }
            });
  }

  /** What a common key stands for while it is not given. */
  String defaultOf(String key) {
    return draft.defaultEntry(key);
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

  /**
   * The job as it stands.
   *
   * @throws InputException if it is incomplete or wrong
   */
  Job job() {
    Map<String, String> entries = new LinkedHashMap<>(common);
    for (Row row : fields) {
      checkName(row);
      row.keys.forEach((own, text) -> entries.put(row.key(own), text));
    }
    crosses.forEach(
        (pair, keys) -> {
          if (!keys.getOrDefault("coefficient", "").isBlank()) {
            keys.forEach((own, text) -> entries.put(pair.key(own), text));
          }
        });
    return draft.setEntries(entries).job();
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
