package org.matfield.jobs.file;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.matfield.api.InputException;
import org.matfield.api.model.Keyword;
import org.matfield.formats.text.TextFile;

/** Typed access to one table of a job. Errors name keys relative to the table. */
final class Keys {
  private final JobTree.Node node;
  private final JobTree tree;

  Keys(JobTree.Node node, JobTree tree) {
    this.node = node;
    this.tree = tree;
  }

  /** Refuses any key but these, suggesting the nearest. */
  void allowOnly(Collection<String> known) {
    for (String key : node.values.keySet()) {
      if (!known.contains(key)) {
        throw InputException.unknown(key, "key", key, known);
      }
    }
  }

  boolean has(String key) {
    return node.values.containsKey(key);
  }

  boolean isText(String key) {
    return node.values.get(key) instanceof String;
  }

  /** The error for a key that must be given. */
  static InputException missing(String key, String example) {
    return InputException.atKey(key, "is missing. Add it, such as " + key + " = " + example + ".");
  }

  Optional<String> text(String key) {
    return value(key).map(value -> as(String.class, key, value, "text in quotes"));
  }

  Optional<Path> file(String key) {
    try {
      return text(key).map(tree::resolve);
    } catch (InvalidPathException e) {
      throw InputException.atKey(
          key, "is not a valid file name here (" + e.getReason() + "). Correct it.");
    }
  }

  /** The table in the file that a key names. */
  JobTables tableFile(String key) {
    return new JobTables(file(key).orElseThrow(), tree::warn);
  }

  Optional<Boolean> flag(String key) {
    return value(key).map(value -> as(Boolean.class, key, value, "true or false"));
  }

  Optional<Double> number(String key) {
    return value(key)
        .map(
            value ->
                as(Number.class, key, value, "a number, with a decimal point and no quotes")
                    .doubleValue());
  }

  Optional<Long> whole(String key) {
    return value(key).map(value -> whole(key, value));
  }

  Optional<Integer> count(String key) {
    return value(key).map(value -> count(key, value));
  }

  /** A list of numbers, of which one may stand alone. */
  List<Double> numbers(String key) {
    return items(key).stream()
        .map(
            item ->
                as(Number.class, key, item, "numbers, with a decimal point and no quotes")
                    .doubleValue())
        .toList();
  }

  double[] array(String key) {
    return numbers(key).stream().mapToDouble(Double::doubleValue).toArray();
  }

  int[] counts(String key) {
    return items(key).stream().mapToInt(item -> count(key, item)).toArray();
  }

  /** A list of texts, of which one may stand alone. */
  List<String> texts(String key) {
    return items(key).stream().map(item -> as(String.class, key, item, "texts in quotes")).toList();
  }

  <E extends Keyword> E choice(String key, E[] choices, E usual) {
    return text(key)
        .map(
            word ->
                Arrays.stream(choices)
                    .filter(choice -> choice.keyword().equalsIgnoreCase(word))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            InputException.unknown(
                                key,
                                "choice",
                                word,
                                Arrays.stream(choices).map(Keyword::keyword).toList())))
        .orElse(usual);
  }

  /** Reads a table; one that is absent is read as empty. */
  <T> T table(String key, Function<Keys, T> reader) {
    return read(
        key,
        as(
            JobTree.Node.class,
            key,
            value(key).orElse(new JobTree.Node(node.place)),
            "one table, written [" + key + "] or { ... }"),
        reader);
  }

  /** Reads a list of tables, of which one may stand alone. */
  <T> List<T> tables(String key, Function<Keys, T> reader) {
    List<?> items = items(key);
    return IntStream.range(0, items.size())
        .mapToObj(
            i -> {
              JobTree.Node entry =
                  as(JobTree.Node.class, key, items.get(i), "tables, each written [[" + key + "]]");
              return read(key + "." + entry.label(i), entry, reader);
            })
        .toList();
  }

  private <T> T read(String name, JobTree.Node table, Function<Keys, T> reader) {
    try {
      return reader.apply(new Keys(table, tree));
    } catch (InputException e) {
      throw e.under(name);
    }
  }

  private Optional<Object> value(String key) {
    return Optional.ofNullable(node.values.get(key));
  }

  private List<?> items(String key) {
    return value(key)
        .<List<?>>map(value -> value instanceof List<?> list ? list : List.of(value))
        .orElse(List.of());
  }

  private static long whole(String key, Object value) {
    return value instanceof Double real && real == Math.rint(real) && Math.abs(real) < 0x1p53
        ? real.longValue()
        : as(Long.class, key, value, "a whole number");
  }

  private static int count(String key, Object value) {
    long whole = whole(key, value);
    if (whole != (int) whole) {
      throw InputException.atKey(
          key, "is " + whole + ", which is far too many. Give a smaller number.");
    }
    return (int) whole;
  }

  private static <T> T as(Class<T> type, String key, Object value, String wanted) {
    if (!type.isInstance(value)) {
      String given =
          value instanceof String text
              ? TextFile.quoted(text)
              : value instanceof List
                  ? "a list"
                  : value instanceof JobTree.Node ? "a table" : value.toString();
      throw InputException.atKey(key, "is " + given + ". Give " + wanted + ".");
    }
    return type.cast(value);
  }
}
