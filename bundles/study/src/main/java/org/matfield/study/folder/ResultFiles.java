package org.matfield.study.folder;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.matfield.api.job.Response;
import org.matfield.api.study.Estimate;
import org.matfield.api.study.Statistics;
import org.matfield.api.study.StudyReport;

/** The texts of {@code responses.csv} and of a study's {@code summary.json}. */
public final class ResultFiles {
  /** The table's name. */
  public static final String TABLE = "responses.csv";

  /** The summary's name. */
  public static final String SUMMARY = "summary.json";

  private ResultFiles() {}

  /** A row for each sample. A failed one has empty cells. */
  public static String table(List<Response> responses, List<Result> results) {
    StringBuilder text = new StringBuilder("sample,status");
    responses.forEach(response -> text.append(',').append(response.name()));
    for (int i = 0; i < results.size(); i++) {
      Result result = results.get(i);
      text.append('\n').append(i + 1).append(',').append(result.status().keyword());
      responses.forEach(
          response ->
              text.append(',').append(Objects.toString(result.values().get(response.name()), "")));
    }
    return text.append('\n').toString();
  }

  /** The warnings of a summary. */
  public static List<String> warnings(String summary) throws IOException {
    List<String> warnings = new ArrayList<>();
    try (JsonParser parser = new JsonFactory().createParser(summary)) {
      for (parser.nextToken(); parser.nextToken() == JsonToken.FIELD_NAME; parser.skipChildren()) {
        boolean wanted = parser.currentName().equals("warnings");
        for (parser.nextToken(); wanted && parser.nextToken() == JsonToken.VALUE_STRING; ) {
          warnings.add(parser.getText());
        }
      }
    }
    return warnings;
  }

  /** The fields' summary with a study's warnings and responses. */
  public static String summary(String ofFields, StudyReport study) throws IOException {
    StringWriter text = new StringWriter();
    JsonFactory factory = new JsonFactory();
    try (JsonParser parser = factory.createParser(ofFields);
        JsonGenerator json = factory.createGenerator(text)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(
                  Separators.createDefaultInstance()
                      .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                      .withArrayEmptySeparator(""))
              .withObjectIndenter(new DefaultIndenter("  ", "\n")));
      json.writeStartObject();
      for (parser.nextToken(); parser.nextToken() == JsonToken.FIELD_NAME; ) {
        if (parser.currentName().equals("warnings")) {
          parser.nextToken();
          parser.skipChildren();
          writeStudy(json, study);
        } else {
          json.copyCurrentStructure(parser);
        }
      }
      json.writeEndObject();
    }
    return text + "\n";
  }

  private static void writeStudy(JsonGenerator json, StudyReport study) throws IOException {
    json.writeFieldName("warnings");
    json.writeArray(study.warnings().toArray(String[]::new), 0, study.warnings().size());
    json.writeObjectFieldStart("failures");
    for (Map.Entry<Integer, String> failure : study.failures().entrySet()) {
      json.writeStringField(failure.getKey().toString(), failure.getValue());
    }
    json.writeEndObject();
    json.writeObjectFieldStart("responses");
    for (StudyReport.Outcome outcome : study.responses()) {
      json.writeObjectFieldStart(outcome.response().name());
      writeResponse(json, outcome.response(), outcome.statistics());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private static void writeResponse(JsonGenerator json, Response response, Statistics statistics)
      throws IOException {
    json.writeNumberField("samples", statistics.count());
    write(json, "mean", statistics.mean());
    write(json, "std", statistics.std());
    for (boolean intervals : new boolean[] {false, true}) {
      json.writeObjectFieldStart(intervals ? "quantile_intervals" : "quantiles");
      for (double probability : response.quantiles()) {
        json.writeFieldName(BigDecimal.valueOf(probability).stripTrailingZeros().toPlainString());
        if (intervals) {
          writeInterval(json, statistics.quantile(probability));
        } else {
          writeNumber(json, statistics.quantile(probability).value());
        }
      }
      json.writeEndObject();
    }
    if (response.above().isPresent()) {
      json.writeNumberField("above", response.above().getAsDouble());
      write(json, "probability_above", statistics.probabilityAbove(response.above().getAsDouble()));
    }
    if (response.below().isPresent()) {
      json.writeNumberField("below", response.below().getAsDouble());
      write(json, "probability_below", statistics.probabilityBelow(response.below().getAsDouble()));
    }
  }

  private static void write(JsonGenerator json, String key, Estimate estimate) throws IOException {
    json.writeFieldName(key);
    writeNumber(json, estimate.value());
    json.writeFieldName(key + "_interval");
    writeInterval(json, estimate);
  }

  private static void writeInterval(JsonGenerator json, Estimate estimate) throws IOException {
    json.writeStartArray();
    writeNumber(json, estimate.low());
    writeNumber(json, estimate.high());
    json.writeEndArray();
  }

  private static void writeNumber(JsonGenerator json, double value) throws IOException {
    json.writeObject(Double.isFinite(value) ? value : null);
  }
}
