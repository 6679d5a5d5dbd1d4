package org.matfield.jobs.file;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.matfield.api.model.Parameters;

/**
 * The keys of one table of a job, in the order in which they are written. Its part of the job model
 * is an {@code O}.
 */
final class KeyTable<O> {
  private final Function<TableValues, O> reader;
  private final Map<String, Key<O, ?>> keys = new LinkedHashMap<>();
  private Optional<Function<O, Parameters>> parameters = Optional.empty();
  private int keysBeforeParameters;

  KeyTable(Function<TableValues, O> reader) {
    this.reader = reader;
  }

  <T> Key<O, T> key(String name, KeyType<T> type, Function<O, T> value) {
    return optional(name, type, value.andThen(Optional::of));
  }

  <T> Key<O, T> optional(String name, KeyType<T> type, Function<O, Optional<T>> value) {
    Key<O, T> key = new Key<>(name, type, value);
    keys.put(name, key);
    return key;
  }

  /**
   * Lets a family's own parameters follow the keys declared so far. The reader must then check the
   * table's names.
   */
  void parameters(Function<O, Parameters> value) {
    parameters = Optional.of(value);
    keysBeforeParameters = keys.size();
  }

  /** A parameter of a family. Test results may be in a file. */
  static Key<Parameters, List<Double>> parameter(String name) {
    return new Key<>(
        name,
        name.equals("data")
            ? KeyType.ONE_OR_MORE.orLinked(LinkedTable::results)
            : KeyType.ONE_OR_MORE,
        given -> Optional.of(Arrays.stream(given.numbers(name)).boxed().toList()));
  }

  List<String> names() {
    return List.copyOf(keys.keySet());
  }

  /**
   * The key at the end of some names, which may hold the labels of lists. Any other is taken as a
   * family's parameter.
   */
  Key<?, ?> find(List<String> names) {
    String name = names.get(0).toLowerCase(Locale.ROOT);
    Key<O, ?> key = keys.get(name);
    if (names.size() == 1) {
      return key == null ? parameter(name) : key;
    }
    int label = !JobKeys.isList(name) ? 0 : name.equals("cross") ? 2 : 1;
    return Optional.ofNullable(key)
        .flatMap(found -> found.type.table())
        .orElse(this)
        .find(names.subList(Math.min(names.size() - 1, 1 + label), names.size()));
  }

  O read(TableValues values) {
    if (parameters.isEmpty()) {
      values.allowOnly(names());
    }
    return reader.apply(values);
  }

  TableNode write(O owner, JobView view) {
    TableNode node = new TableNode("");
    keys.values().stream().limit(keysBeforeParameters).forEach(key -> key.write(owner, view, node));
    parameters
        .map(getter -> getter.apply(owner))
        .ifPresent(
            given -> given.names().forEach(name -> parameter(name).write(given, view, node)));
    keys.values().stream().skip(keysBeforeParameters).forEach(key -> key.write(owner, view, node));
    return node;
  }
}
