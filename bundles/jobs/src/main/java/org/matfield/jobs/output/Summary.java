package org.matfield.jobs.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.matfield.api.field.DesignReport;
import org.matfield.api.field.ExpansionReport;
import org.matfield.api.job.JobReport;
import org.matfield.api.spi.GroupingError;
import org.matfield.jobs.file.JobDocument;

/** The text of {@code summary.json}. */
public final class Summary {
  /** The file's name. */
  public static final String FILE = "summary.json";

  /** Raised only when a reader of the earlier format would misread the file. */
  private static final int FORMAT = 1;

  /**
   * What only a finished run knows.
   *
   * @param only the samples written, or empty for all
   * @param threads the threads allowed
   * @param read seconds spent reading the mesh
   * @param prepare seconds spent preparing the field
   * @param write seconds spent sampling and writing
   */
  public record Run(List<Integer> only, int threads, double read, double prepare, double write) {}

  private Summary() {}

  /** A report as JSON. */
  public static String text(JobReport report, Optional<Run> run) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      Separators separators =
          Separators.createDefaultInstance()
              .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
              .withArrayEmptySeparator("");
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));

      json.writeStartObject();
      json.writeNumberField("format", FORMAT);
      json.writeStringField(
          "version",
          Objects.requireNonNullElse(
              Summary.class.getPackage().getImplementationVersion(), "unpackaged"));
      json.writeStringField("backend", report.expansion().backend());
      json.writeNumberField("elements", report.elements());
      json.writeNumberField("samples", report.samples());
      json.writeNumberField("memory_bytes", report.expansion().memory());
      json.writeNumberField("disk_bytes", report.disk());
      write(json, "warnings", report.warnings());
      if (run.isPresent()) {
        writeRun(json, run.get());
      }
      writeGrouping(json, report.grouping());
      writeDesign(json, report.design());
      writeExpansion(json, report.expansion());
      write(json, "job", JobDocument.of(report.job(), Path::toString));
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void write(JsonGenerator json, String key, Object value) throws IOException {
    json.writeFieldName(key);
    write(json, value);
  }

  /**
   * Writes any value of a {@link JobDocument}. JSON has no infinity, so that is the job file's word
   * for it.
   */
  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof Map<?, ?> table) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : table.entrySet()) {
        write(json, entry.getKey().toString(), entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value.equals(Double.POSITIVE_INFINITY) ? "inf" : value);
    }
  }

  private static void writeRun(JsonGenerator json, Run run) throws IOException {
    if (!run.only().isEmpty()) {
      json.writeFieldName("only");
      json.writeArray(
          run.only().stream().mapToInt(Integer::intValue).toArray(), 0, run.only().size());
    }
    json.writeNumberField("threads", run.threads());
    json.writeObjectFieldStart("timings");
    json.writeNumberField("read", run.read());
    json.writeNumberField("prepare", run.prepare());
    json.writeNumberField("write", run.write());
    json.writeEndObject();
  }

  private static void writeGrouping(JsonGenerator json, List<GroupingError> errors)
      throws IOException {
    if (errors.isEmpty()) {
      return;
    }
    json.writeObjectFieldStart("grouping_error");
    for (GroupingError error : errors) {
      json.writeObjectFieldStart(error.field());
      json.writeNumberField("rms", error.rms());
      json.writeNumberField("largest", error.largest());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private static void writeDesign(JsonGenerator json, DesignReport design) throws IOException {
    json.writeObjectFieldStart("design");
    json.writeBooleanField("mirrored_pairs", design.mirrored());
    json.writeNumberField("exact_variables", design.exactVariables());
    json.writeNumberField("exact_variance", design.exactVariance());
    json.writeNumberField("samples_for_exact", design.samplesForExact());
    json.writeEndObject();
  }

  private static void writeExpansion(JsonGenerator json, ExpansionReport expansion)
      throws IOException {
    json.writeObjectFieldStart("expansion");
    json.writeStringField("method", expansion.method().keyword());
    json.writeStringField("solver", expansion.solver());
    json.writeStringField("remainder", expansion.remainder().keyword());
    json.writeNumberField("modes", expansion.modes());
    json.writeNumberField("variables", expansion.variables());
    json.writeNumberField("captured_variance", expansion.capturedVariance());
    json.writeNumberField("correlation_error", expansion.correlationError());
    write(json, "eigenvalues", expansion.eigenvalues());
    write(json, "spectrum_errors", expansion.spectrumErrors());
    json.writeEndObject();
  }
}
