package org.matfield.formats.job;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.matfield.api.job.Job;
import org.matfield.api.job.MeshSource;
import org.matfield.api.mesh.Grid;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Cross;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.Field;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Materials;
import org.matfield.api.model.Measurement;
import org.matfield.api.model.Parameters;
import org.matfield.api.model.Sampling;
import org.matfield.api.model.Spectral;

/** Writes a job as JSON, with the job file's keys and every default filled in. */
public final class JobJson {
  private final JsonGenerator json;

  /** A writer to the given generator. */
  public JobJson(JsonGenerator json) {
    this.json = json;
  }

  /** Writes a job as one object. */
  public void write(Job job) throws IOException {
    FieldModel model = job.model();
    json.writeStartObject();
    mesh(job.mesh(), model.expansion().weights());
    correlation(model.correlation());
    json.writeArrayFieldStart("field");
    for (Field field : model.fields()) {
      field(field);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("cross");
    for (Cross cross : model.crosses()) {
      json.writeStartObject();
      texts("fields", List.of(cross.first(), cross.second()));
      json.writeNumberField("coefficient", cross.coefficient());
      numbers("shift", cross.shift());
      json.writeEndObject();
    }
    json.writeEndArray();
    expansion(model.expansion());
    sampling(job.sampling());
    json.writeObjectFieldStart("output");
    texts("formats", job.output().formats().orElse(List.of()));
    if (job.output().materials() instanceof Materials.Grouped grouped) {
      json.writeNumberField("materials", grouped.most());
    } else if (job.output().materials() instanceof Materials.Distributed) {
      json.writeStringField("materials", "distribution");
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  private void mesh(MeshSource source, Expansion.Weights weights) throws IOException {
    json.writeObjectFieldStart("mesh");
    if (source instanceof MeshSource.FromFile file) {
      json.writeStringField("file", file.file().toAbsolutePath().normalize().toString());
      texts("sets", file.sets());
    } else if (source instanceof MeshSource.FromGrid from) {
      Grid grid = from.grid();
      json.writeObjectFieldStart("grid");
      json.writeFieldName("counts");
      json.writeArray(
          IntStream.range(0, grid.dimension()).map(grid::count).toArray(), 0, grid.dimension());
      numbers("spacing", IntStream.range(0, grid.dimension()).mapToObj(grid::spacing).toList());
      numbers(
          "origin",
          IntStream.range(0, grid.dimension()).mapToObj(axis -> grid.centroid(0, axis)).toList());
      json.writeEndObject();
    }
    json.writeStringField("weights", weights.keyword());
    json.writeEndObject();
  }

  private void correlation(Optional<Correlation> given) throws IOException {
    if (given.isEmpty()) {
      return;
    }
    Correlation correlation = given.get();
    json.writeObjectFieldStart("correlation");
    json.writeStringField("model", correlation.model());
    oneOrMore(correlation.measure().key(), correlation.lengths());
    parameters(correlation.parameters());
    numbers("angles", correlation.angles());
    json.writeNumberField("nugget", correlation.nugget());
    json.writeEndObject();
  }

  private void field(Field field) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", field.name());
    json.writeStringField("distribution", field.marginal().distribution());
    parameters(field.marginal().parameters());
    if (field.property().isPresent()) {
      json.writeStringField("property", field.property().get());
    }
    json.writeBooleanField("relative", field.relative());
    texts("sets", field.sets());
    correlation(field.correlation());
    numbers("gradient", field.gradient());
    json.writeArrayFieldStart("measurements");
    for (Measurement measurement : field.measurements()) {
      json.writeStartObject();
      double[] point = {measurement.x(), measurement.y(), measurement.z()};
      for (int axis = 0; axis < 3; axis++) {
        if (!Double.isNaN(point[axis])) {
          json.writeNumberField("xyz".substring(axis, axis + 1), point[axis]);
        }
      }
      json.writeNumberField("value", measurement.value());
      json.writeNumberField("std", measurement.std());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void expansion(Expansion expansion) throws IOException {
    json.writeObjectFieldStart("expansion");
    json.writeStringField("method", expansion.method().keyword());
    json.writeNumberField("tolerance", expansion.tolerance());
    if (expansion.modes().isPresent()) {
      json.writeNumberField("modes", expansion.modes().getAsInt());
    }
    if (expansion.variance().isPresent()) {
      json.writeNumberField("variance", expansion.variance().getAsDouble());
    }
    json.writeStringField("remainder", expansion.remainder().keyword());
    json.writeStringField("values", expansion.values().keyword());
    if (expansion.spectral().isPresent() || expansion.method() == Expansion.Method.SPECTRAL) {
      Spectral spectral = expansion.spectral().orElse(Spectral.DEFAULT);
      json.writeStringField("iteration", spectral.iteration().keyword());
      json.writeNumberField("iterations", spectral.mostSteps());
      json.writeBooleanField("periodic", spectral.periodic());
      json.writeBooleanField("ergodic", spectral.ergodic());
    }
    json.writeEndObject();
  }

  private void sampling(Sampling sampling) throws IOException {
    json.writeObjectFieldStart("sampling");
    json.writeStringField("design", sampling.design().keyword());
    json.writeNumberField("samples", sampling.samples());
    json.writeNumberField("seed", sampling.seed());
    json.writeNumberField("batches", sampling.batches());
    if (sampling.cosines().isPresent()) {
      json.writeNumberField("cosines", sampling.cosines().getAsInt());
    }
    if (sampling.normals().isPresent()) {
      json.writeStringField("file", sampling.normals().get().source());
    }
    json.writeEndObject();
  }

  private void parameters(Parameters parameters) throws IOException {
    for (String name : parameters.names()) {
      oneOrMore(name, Arrays.stream(parameters.numbers(name)).boxed().toList());
    }
  }

  private void oneOrMore(String key, List<Double> values) throws IOException {
    if (values.size() == 1) {
      json.writeFieldName(key);
      number(values.get(0));
    } else {
      numbers(key, values);
    }
  }

  /** Writes a list of numbers. */
  public void numbers(String key, List<Double> values) throws IOException {
    json.writeArrayFieldStart(key);
    for (double value : values) {
      number(value);
    }
    json.writeEndArray();
  }

  /** JSON has no infinity, so an infinite length is the job file's word for it. */
  private void number(double value) throws IOException {
    if (Double.isInfinite(value)) {
      json.writeString("inf");
    } else {
      json.writeNumber(value);
    }
  }

  /** Writes a list of texts. */
  public void texts(String key, List<String> values) throws IOException {
    json.writeFieldName(key);
    json.writeArray(values.toArray(String[]::new), 0, values.size());
  }
}
