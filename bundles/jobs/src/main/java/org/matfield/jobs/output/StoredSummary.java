package org.matfield.jobs.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.matfield.api.field.DesignReport;
import org.matfield.api.field.ExpansionReport;
import org.matfield.api.job.Job;
import org.matfield.api.job.JobReport;
import org.matfield.api.model.Expansion;
import org.matfield.api.spi.GroupingError;

/** Reads the summary that a study's record keeps of its samples. */
final class StoredSummary {
  private final Map<?, ?> object;

  private StoredSummary(Object object) {
    this.object = as(Map.class, object);
  }

  /**
   * The summary, as that of a job which may differ in keys that change no result.
   *
   * @throws IllegalArgumentException if it is damaged
   */
  static Summary read(String text, Job job) throws IOException {
    try (JsonParser parser = new JsonFactory().createParser(text)) {
      parser.nextToken();
      return new StoredSummary(value(parser)).summary(job);
    }
  }

  private static Object value(JsonParser parser) throws IOException {
    if (parser.isExpectedStartObjectToken()) {
      Map<String, Object> members = new LinkedHashMap<>();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        parser.nextToken();
        members.put(name, value(parser));
      }
      return members;
    }
    if (parser.isExpectedStartArrayToken()) {
      List<Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser));
      }
      return items;
    }
    return String.valueOf(parser.getText());
  }

  private Summary summary(Job job) {
    StoredSummary expansion = member("expansion");
    StoredSummary design = member("design");
    StoredSummary timings = member("timings");
    StoredSummary grouping =
        object.containsKey("grouping_error")
            ? member("grouping_error")
            : new StoredSummary(Map.of());
    return new Summary(
        new JobReport(
            job.withOutput(
                job.output().withFormats(member("job").member("output").texts("formats"))),
            (int) number("elements"),
            new ExpansionReport(
                Expansion.Method.valueOf(expansion.text("method").toUpperCase(Locale.ROOT)),
                expansion.text("solver"),
                Expansion.Remainder.valueOf(expansion.text("remainder").toUpperCase(Locale.ROOT)),
                (int) expansion.number("variables"),
                expansion.number("captured_variance"),
                expansion.number("correlation_error"),
                expansion.texts("eigenvalues").stream().map(Double::valueOf).toList(),
                expansion.texts("spectrum_errors").stream().map(Double::valueOf).toList(),
                text("backend"),
                (long) number("memory_bytes")),
            new DesignReport(
                (int) design.number("exact_variables"),
                design.number("exact_variance"),
                (long) design.number("samples_for_exact"),
                Boolean.parseBoolean(design.text("mirrored_pairs")),
                List.of()),
            (int) number("samples"),
            (long) number("disk_bytes"),
            grouping.object.keySet().stream()
                .map(String::valueOf)
                .map(
                    field ->
                        new GroupingError(
                            field,
                            grouping.member(field).number("rms"),
                            grouping.member(field).number("largest")))
                .toList(),
            texts("warnings")),
        Optional.of(
            new Summary.Run(
                List.of(),
                (int) number("threads"),
                timings.number("read"),
                timings.number("prepare"),
                timings.number("write"))));
  }

  private StoredSummary member(String key) {
    return new StoredSummary(as(Map.class, object.get(key)));
  }

  private String text(String key) {
    return as(String.class, object.get(key));
  }

  private double number(String key) {
    return Double.parseDouble(text(key));
  }

  private List<String> texts(String key) {
    List<?> items = as(List.class, object.get(key));
    return items.stream().map(String::valueOf).toList();
  }

  private static <T> T as(Class<T> type, @Nullable Object value) {
    return Optional.ofNullable(value)
        .filter(type::isInstance)
        .map(type::cast)
        .orElseThrow(IllegalArgumentException::new);
  }
}
