package org.matfield.jobs.file;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.matfield.api.InputException;
import org.matfield.api.model.Parameters;

/**
 * The distributions or correlation models that a table may name.
 *
 * @param parameters each one's parameters, by its name
 */
record Families(Map<String, List<String>> parameters) {
  static <F> Families of(
      List<F> families, Function<F, String> name, Function<F, List<String>> parameters) {
    return new Families(
        families.stream()
            .collect(
                Collectors.toMap(name, parameters, (first, later) -> first, LinkedHashMap::new)));
  }

  /**
   * The family that a key names, once the table is known to hold only its own keys and that
   * family's.
   */
  <O> String choose(TableValues values, KeyTable<O> table, Key<O, String> key) {
    Optional<String> name = key.find(values).map(word -> word.toLowerCase(Locale.ROOT));
    if (name.isPresent() && !parameters.containsKey(name.get())) {
      throw InputException.unknown(key.name, key.name, name.get(), parameters.keySet());
    }
    Stream<String> own =
        name.map(parameters::get)
            .map(List::stream)
            .orElseGet(() -> parameters.values().stream().flatMap(List::stream));
    values.allowOnly(Stream.concat(table.names().stream(), own).distinct().toList());
    return name.orElseThrow(
        () ->
            InputException.atKey(
                key.name,
                "is missing. Choose from: " + String.join(", ", parameters.keySet()) + "."));
  }

  Parameters read(TableValues values, String family) {
    Parameters given = Parameters.NONE;
    for (String name : requireNonNull(parameters.get(family))) {
      if (values.has(name)) {
        given = given.with(name, Boxing.array(KeyTable.parameter(name).get(values)));
      }
    }
    return given;
  }
}
