package org.matfield.jobs.file;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.matfield.api.job.Job;
import org.matfield.api.job.JobService;

/** Writes a job as TOML. */
public final class JobToml {
  /** An empty list says the same as no key, except for these. */
  private static final Set<String> KEPT_EMPTY = Set.of("formats", "quantiles");

  private JobToml() {}

  /** Implements {@link JobService#toToml}. */
  public static String text(Job job, Path folder) {
    Path base = folder.toAbsolutePath().normalize();
    StringJoiner text = new StringJoiner("\n");
    JobDocument.of(
            job,
            file ->
                (Objects.equals(file.getRoot(), base.getRoot()) ? base.relativize(file) : file)
                    .toString()
                    .replace(File.separatorChar, '/'))
        .forEach(
            (name, value) ->
                tables(value)
                    .forEach(
                        table -> {
                          StringBuilder lines = new StringBuilder();
                          keys(table)
                              .forEach(
                                  (key, item) ->
                                      lines
                                          .append(key)
                                          .append(" = ")
                                          .append(value(item))
                                          .append('\n'));
                          if (!lines.isEmpty()) {
                            text.add(
                                (value instanceof List ? "[[" + name + "]]\n" : "[" + name + "]\n")
                                    + lines);
                          }
                        }));
    return text.toString();
  }

  /** Implements {@link JobService#settings}. */
  public static Map<String, String> settings(Job job) {
    Map<String, String> settings = new LinkedHashMap<>();
    JobDocument.of(job, Path::toString)
        .forEach(
            (name, value) ->
                tables(value)
                    .forEach(
                        table -> {
                          Map<String, Object> keys = keys(table);
                          String label =
                              !(value instanceof List)
                                  ? ""
                                  : keys.get("fields") instanceof List<?> pair
                                      ? pair.get(0) + "." + pair.get(1) + "."
                                      : keys.get("name") + ".";
                          keys.forEach(
                              (key, item) -> settings.put(name + "." + label + key, value(item)));
                        }));
    return settings;
  }

  private static List<?> tables(Object value) {
    return value instanceof List<?> list ? list : List.of(value);
  }

  private static Map<String, Object> keys(Object table) {
    Map<String, Object> keys = new LinkedHashMap<>();
    ((Map<?, ?>) table)
        .forEach(
            (key, value) -> {
              if (!value.equals(List.of()) || KEPT_EMPTY.contains(key.toString())) {
                keys.put(key.toString(), value);
              }
            });
    return keys;
  }

  private static String value(Object value) {
    if (value instanceof String text) {
      return '"'
          + Pattern.compile("[\"\\\\\\p{Cc}]")
              .matcher(text)
              .replaceAll(
                  special ->
                      Matcher.quoteReplacement(
                          special.group().matches("[\"\\\\]")
                              ? "\\" + special.group()
                              : String.format(
                                  Locale.ROOT, "\\u%04x", (int) special.group().charAt(0))))
          + '"';
    }
    if (value instanceof List<?> items) {
      return items.stream().map(JobToml::value).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Map) {
      return keys(value).entrySet().stream()
          .map(entry -> entry.getKey() + " = " + value(entry.getValue()))
          .collect(Collectors.joining(", ", "{ ", " }"));
    }
    // The JDK's own digits for a double differ between its versions.
    return value instanceof Double real
        ? (real.isInfinite() ? "inf" : NumberOutput.toString(real, true).replace('E', 'e'))
        : value.toString();
  }
}
