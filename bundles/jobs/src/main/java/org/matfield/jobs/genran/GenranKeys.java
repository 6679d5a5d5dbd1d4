package org.matfield.jobs.genran;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.matfield.api.InputException;
import org.matfield.formats.text.Numbers;
import org.matfield.formats.text.TextFile;

/**
 * The {@code key = value} lines of genran's input. Any other line is a comment, with a warning if
 * it looks like a slip.
 */
final class GenranKeys {
  private static final List<String> KEYS =
      List.of(
          ("numberOfDimensions realNumber1 realNumber2 realNumber3 xOrigin yOrigin zOrigin"
               + " autoLength1 autoLength2 autoLength3 converter typeOfCDF mean cov scaling modulus"
               + " graft ranint padding iterate iterMaxIter iterTolerance iterBeta"
               + " iterHermiteOrder")
              .split(" ", -1));
  private static final Pattern LINE =
      Pattern.compile("\\s*(\\w+)\\s*([=:]?)\\s*(.*?)\\s*(?:(?:#|//|!|;).*)?");

  final List<String> warnings = new ArrayList<>();

  private final Path file;
  private final Map<String, Entry> entries = new HashMap<>();

  private record Entry(int line, String text) {}

  GenranKeys(Path file) {
    this.file = file;
    List<String> lines = TextFile.read(file).text().replace('\u00a0', ' ').lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      Matcher parts = LINE.matcher(lines.get(i));
      if (parts.matches()
          && (!parts.group(2).isEmpty() || parts.group(3).matches("[-+.\\d]\\S*"))) {
        add(parts.group(1), !parts.group(2).isEmpty(), new Entry(i + 1, parts.group(3)));
      }
    }
  }

  private void add(String name, boolean assigned, Entry entry) {
    Optional<String> key = KEYS.stream().filter(name::equalsIgnoreCase).findFirst();
    if (key.isPresent() && assigned) {
      Entry earlier = entries.put(key.get(), entry);
      if (earlier != null && !earlier.text().equals(entry.text())) {
        throw invalid(
            key.get(),
            "It is "
                + TextFile.quoted(earlier.text())
                + " on line "
                + earlier.line()
                + "; keep one of the two.");
      }
    } else if (key.isPresent()) {
      warnings.add(file + ":" + entry.line() + ": this line is ignored. Put = after " + name + ".");
    } else {
      InputException.nearest(name, KEYS)
          .ifPresent(
              meant ->
                  warnings.add(
                      file
                          + ":"
                          + entry.line()
                          + ": this line is ignored, as \""
                          + name
                          + "\" is no key. Did you mean \""
                          + meant
                          + "\"?"));
    }
  }

  boolean has(String key) {
    return entries.containsKey(key);
  }

  /** A finite number; words may follow it. */
  double number(String key) {
    Entry entry = entries.get(key);
    if (entry == null) {
      throw InputException.inFile(
          file,
          key
              + " is missing. Add a line \""
              + key
              + " = ...\"."
              + warnings.stream()
                  .filter(warning -> warning.contains(key))
                  .map(warning -> " " + warning)
                  .collect(Collectors.joining()));
    }
    String[] words = entry.text().split("\\s+", -1);
    double value =
        words.length > 1 && words[1].matches("[-+.,\\d].*") ? Double.NaN : Numbers.real(words[0]);
    if (Double.isNaN(value)) {
      throw invalid(key, "Give one finite number, with a decimal point.");
    }
    return value;
  }

  double positive(String key) {
    if (number(key) <= 0) {
      throw invalid(key, "Give a number above 0.");
    }
    return number(key);
  }

  long whole(String key, long least, long most) {
    double value = number(key);
    if (value != Math.rint(value) || value < (double) least || value > (double) most) {
      throw invalid(key, "Give a whole number from " + least + " to " + most + ".");
    }
    return (long) value;
  }

  InputException invalid(String key, String remedy) {
    Entry entry = requireNonNull(entries.get(key));
    return InputException.inFile(
        file, entry.line(), key + " is " + TextFile.quoted(entry.text()) + ". " + remedy);
  }

  /** An error of the model, in terms of the key that it comes from. */
  InputException translate(InputException error) {
    String name = error.key().substring(error.key().lastIndexOf('.') + 1);
    String key =
        Map.of(
                "scale",
                "scaling",
                "shape",
                "modulus",
                "exponent",
                "iterBeta",
                "leastGain",
                "iterTolerance")
            .getOrDefault(name, name);
    if (name.equals("counts")) {
      return InputException.atKey("realNumber and padding", error.problem()).at(file.toString());
    }
    return has(key)
        ? InputException.atKey(key, error.problem())
            .at(file + ":" + requireNonNull(entries.get(key)).line())
        : error;
  }
}
