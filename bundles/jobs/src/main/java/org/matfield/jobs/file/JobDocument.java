package org.matfield.jobs.file;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.matfield.api.job.Job;
import org.matfield.api.job.MeshSource;
import org.matfield.api.job.Output;
import org.matfield.api.job.Response;
import org.matfield.api.job.Solver;
import org.matfield.api.job.Study;
import org.matfield.api.mesh.Grid;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.Field;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Keyword;
import org.matfield.api.model.Materials;
import org.matfield.api.model.Parameters;
import org.matfield.api.model.Sampling;
import org.matfield.api.model.Spectral;

/**
 * A job as the tables of a job file, with every default filled in. A value is text, a number, a
 * boolean, a list or a table.
 */
public final class JobDocument {
  private final Map<String, Object> table = new LinkedHashMap<>();

  private JobDocument() {}

  /**
   * The tables of a job.
   *
   * @param spelling how an absolute path is written
   */
  public static Map<String, Object> of(Job job, Function<Path, String> spelling) {
    Function<Path, String> path = file -> spelling.apply(file.toAbsolutePath().normalize());
    FieldModel model = job.model();
    JobDocument root =
        new JobDocument()
            .put("mesh", mesh(job.mesh(), path).put("weights", model.expansion().weights()))
            .put("correlation", model.correlation().map(JobDocument::correlation))
            .put("field", model.fields().stream().map(field -> field(field).table).toList())
            .put(
                "cross",
                model.crosses().stream()
                    .map(
                        cross ->
                            new JobDocument()
                                .put("fields", List.of(cross.first(), cross.second()))
                                .put("coefficient", cross.coefficient())
                                .put("shift", cross.shift())
                                .table)
                    .toList())
            .put("expansion", expansion(model.expansion()))
            .put("sampling", sampling(job, path))
            .put("output", output(job.output()));
    job.study()
        .ifPresent(
            study ->
                root.put("solver", solver(study.solver()))
                    .put(
                        "response",
                        study.responses().stream()
                            .map(response -> response(response).table)
                            .toList()));
    return root.table;
  }

  /** Adds a value, unless it is an empty optional one. */
  private JobDocument put(String key, Object value) {
    if (value instanceof Optional<?> given) {
      given.ifPresent(present -> put(key, present));
    } else if (value instanceof OptionalInt given) {
      given.ifPresent(present -> put(key, present));
    } else if (value instanceof OptionalDouble given) {
      given.ifPresent(present -> put(key, present));
    } else {
      table.put(
          key,
          value instanceof JobDocument inner
              ? inner.table
              : value instanceof Keyword word ? word.keyword() : value);
    }
    return this;
  }

  private JobDocument putOneOrMore(String key, List<Double> values) {
    return put(key, values.size() == 1 ? values.get(0) : values);
  }

  private JobDocument putAll(Parameters parameters) {
    parameters
        .names()
        .forEach(
            name -> putOneOrMore(name, Arrays.stream(parameters.numbers(name)).boxed().toList()));
    return this;
  }

  private static JobDocument mesh(MeshSource source, Function<Path, String> path) {
    if (source instanceof MeshSource.FromFile file) {
      return new JobDocument().put("file", path.apply(file.file())).put("sets", file.sets());
    }
    Grid grid = ((MeshSource.FromGrid) source).grid();
    Function<IntFunction<Object>, List<Object>> byAxis =
        value -> IntStream.range(0, grid.dimension()).mapToObj(value).toList();
    return new JobDocument()
        .put(
            "grid",
            new JobDocument()
                .put("counts", byAxis.apply(grid::count))
                .put("spacing", byAxis.apply(grid::spacing))
                .put("origin", byAxis.apply(axis -> grid.centroid(0, axis))));
  }

  private static JobDocument correlation(Correlation correlation) {
    return new JobDocument()
        .put("model", correlation.model())
        .putOneOrMore(correlation.measure().key(), correlation.lengths())
        .putAll(correlation.parameters())
        .put("angles", correlation.angles())
        .put("nugget", correlation.nugget());
  }

  private static JobDocument field(Field field) {
    return new JobDocument()
        .put("name", field.name())
        .put("property", field.property())
        .put("distribution", field.marginal().distribution())
        .putAll(field.marginal().parameters())
        .put("relative", field.relative())
        .put("sets", field.sets())
        .put("correlation", field.correlation().map(JobDocument::correlation))
        .put("gradient", field.gradient())
        .put(
            "measurements",
            field.measurements().stream()
                .map(
                    known ->
                        new JobDocument()
                            .put("x", given(known.x()))
                            .put("y", given(known.y()))
                            .put("z", given(known.z()))
                            .put("value", known.value())
                            .put("std", known.std())
                            .table)
                .toList());
  }

  private static OptionalDouble given(double coordinate) {
    return Double.isNaN(coordinate) ? OptionalDouble.empty() : OptionalDouble.of(coordinate);
  }

  private static JobDocument expansion(Expansion expansion) {
    JobDocument keys =
        new JobDocument()
            .put("method", expansion.method())
            .put("tolerance", expansion.tolerance())
            .put("modes", expansion.modes())
            .put("variance", expansion.variance())
            .put("remainder", expansion.remainder())
            .put("values", expansion.values());
    if (expansion.spectral().isPresent() || expansion.method() == Expansion.Method.SPECTRAL) {
      Spectral spectral = expansion.spectral().orElse(Spectral.DEFAULT);
      keys.put("iteration", spectral.iteration())
          .put("iterations", spectral.mostSteps())
          .put("periodic", spectral.periodic())
          .put("ergodic", spectral.ergodic());
    }
    return keys;
  }

  private static JobDocument sampling(Job job, Function<Path, String> path) {
    Sampling sampling = job.sampling();
    boolean open = sampling.batches() == 1 && job.study().filter(Study::choosesBatches).isPresent();
    return new JobDocument()
        .put("design", sampling.design())
        .put("samples", sampling.samples())
        .put("seed", sampling.seed())
        .put("batches", open ? OptionalInt.empty() : OptionalInt.of(sampling.batches()))
        .put("cosines", sampling.cosines())
        .put("file", sampling.normals().map(table -> path.apply(Path.of(table.source()))));
  }

  private static JobDocument output(Output output) {
    Optional<Object> materials =
        output.materials() instanceof Materials.Grouped grouped
            ? Optional.of(grouped.most())
            : output.materials() instanceof Materials.Distributed
                ? Optional.of("distribution")
                : Optional.empty();
    return new JobDocument().put("formats", output.formats()).put("materials", materials);
  }

  private static JobDocument solver(Solver solver) {
    return new JobDocument()
        .put("command", solver.command())
        .put("timeout", solver.timeout())
        .put("fail_on", solver.failOn())
        .put("delete", solver.delete())
        .put("slurm_options", solver.slurmOptions());
  }

  private static JobDocument response(Response response) {
    JobDocument keys = new JobDocument().put("name", response.name()).put("file", response.file());
    if (response.source() instanceof Response.Matched matched) {
      keys.put("pattern", matched.pattern());
    } else if (response.source() instanceof Response.Printed printed) {
      keys.put("quantity", printed.quantity())
          .put("set", printed.set())
          .put("component", printed.component());
    } else if (response.source() instanceof Response.Eigenvalue eigenvalue) {
      keys.put("quantity", eigenvalue.buckling() ? "buckling" : "frequency")
          .put("mode", eigenvalue.mode());
    }
    return keys.put("reduce", response.reduce())
        .put("quantiles", response.quantiles())
        .put("above", response.above())
        .put("below", response.below());
  }
}
