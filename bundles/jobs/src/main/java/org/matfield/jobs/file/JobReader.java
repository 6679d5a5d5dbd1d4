package org.matfield.jobs.file;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.matfield.api.InputException;
import org.matfield.api.field.RandomFieldService;
import org.matfield.api.job.Job;
import org.matfield.api.job.JobService;
import org.matfield.api.job.MeshSource;
import org.matfield.api.job.Output;
import org.matfield.api.mesh.Grid;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Cross;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.Field;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Materials;
import org.matfield.api.model.Measurement;
import org.matfield.api.model.Normals;
import org.matfield.api.model.Parameters;
import org.matfield.api.model.Sampling;
import org.matfield.api.model.Spectral;

/** Reads a job file into the job model, which does the validating. */
public final class JobReader {
  private static final List<String> FIELD_KEYS =
      List.of(
          "name",
          "distribution",
          "property",
          "relative",
          "sets",
          "correlation",
          "gradient",
          "measurements");
  private static final List<String> CORRELATION_KEYS =
      List.of("model", "length", "scale_of_fluctuation", "angles", "nugget");

  private final RandomFieldService service;

  /** A reader of jobs that name the families of the given service. */
  public JobReader(RandomFieldService service) {
    this.service = service;
  }

  /** Implements {@link JobService#read}. */
  public Job read(Path file, List<String> overrides) {
    return read(new JobTree(file, overrides));
  }

  /** Implements {@link JobService#compose}. */
  public Job compose(Path folder, List<String> settings) {
    return read(new JobTree(settings, folder));
  }

  private Job read(JobTree tree) {
    Keys job = new Keys(tree.root(), tree);
    try {
      job.allowOnly(JobTree.TABLES);
    } catch (InputException e) {
      throw e.at(tree.root().places.getOrDefault(e.key(), tree.root().place));
    }
    try {
      MeshSource mesh = job.table("mesh", JobReader::mesh);
      Expansion.Weights weights =
          job.table(
              "mesh",
              keys ->
                  keys.choice("weights", Expansion.Weights.values(), Expansion.DEFAULT.weights()));
      Optional<Correlation> correlation =
          job.has("correlation")
              ? Optional.of(job.table("correlation", this::correlation))
              : Optional.empty();
      FieldModel model =
          new FieldModel(
              job.tables("field", this::field),
              correlation,
              job.tables("cross", JobReader::cross),
              Optional.empty(),
              job.table("expansion", keys -> expansion(keys, weights)));
      return new Job(
          mesh,
          model,
          job.table("sampling", JobReader::sampling),
          job.table("output", JobReader::output),
          StudyReader.read(job, tree.folder()),
          tree);
    } catch (InputException e) {
      throw tree.locate(e);
    }
  }

  private static MeshSource mesh(Keys keys) {
    keys.allowOnly(List.of("file", "sets", "grid", "weights"));
    if (!keys.has("grid")) {
      return new MeshSource.FromFile(
          keys.file("file").orElseThrow(() -> Keys.missing("file", "\"model.inp\"")),
          keys.texts("sets"));
    }
    if (keys.has("file") || keys.has("sets")) {
      throw InputException.atKey(
          "grid", "takes the place of file and sets. Remove one or the other.");
    }
    return keys.table(
        "grid",
        grid -> {
          grid.allowOnly(List.of("counts", "spacing", "origin"));
          int[] counts = grid.counts("counts");
          double[] spacing = grid.array("spacing");
          return new MeshSource.FromGrid(
              Grid.of(
                  counts,
                  spacing.length == 1
                      ? Arrays.stream(counts).mapToDouble(count -> spacing[0]).toArray()
                      : spacing,
                  grid.has("origin") ? grid.array("origin") : new double[counts.length]));
        });
  }

  private Correlation correlation(Keys keys) {
    Map<String, List<String>> families = new LinkedHashMap<>();
    service
        .correlationModels()
        .forEach(family -> families.putIfAbsent(family.name(), family.parameterNames()));
    String model = family(keys, "model", families, CORRELATION_KEYS);
    Correlation.Measure measure =
        keys.has("scale_of_fluctuation")
            ? Correlation.Measure.SCALE_OF_FLUCTUATION
            : Correlation.Measure.LENGTH;
    if (keys.has("length") == keys.has("scale_of_fluctuation")) {
      throw keys.has("length")
          ? InputException.atKey(
              "scale_of_fluctuation", "and length say the same thing. Keep one of them.")
          : Keys.missing("length", "25.0");
    }
    return new Correlation(
        model,
        parameters(keys, requireNonNull(families.get(model))),
        keys.numbers(measure.key()),
        measure,
        keys.numbers("angles"),
        keys.number("nugget").orElse(0.0));
  }

  private Field field(Keys keys) {
    Map<String, List<String>> families = new LinkedHashMap<>();
    service
        .distributions()
        .forEach(family -> families.putIfAbsent(family.name(), family.parameterNames()));
    String distribution = family(keys, "distribution", families, FIELD_KEYS);
    Parameters parameters = parameters(keys, requireNonNull(families.get(distribution)));
    boolean relative = keys.flag("relative").orElse(false);
    if (relative
        && !parameters.has("mean")
        && !parameters.has("scale")
        && (parameters.has("cov") || parameters.has("std"))) {
      parameters = parameters.with("mean", 1);
    }
    return new Field(
        keys.text("name").orElseThrow(() -> Keys.missing("name", "\"E\"")),
        new Marginal(distribution, parameters),
        keys.text("property"),
        relative,
        keys.texts("sets"),
        keys.has("correlation")
            ? Optional.of(keys.table("correlation", this::correlation))
            : Optional.empty(),
        keys.numbers("gradient"),
        keys.isText("measurements")
            ? keys.tableFile("measurements").measurements()
            : keys.tables("measurements", JobReader::measurement));
  }

  private static Measurement measurement(Keys keys) {
    keys.allowOnly(List.of("x", "y", "z", "value", "std"));
    return new Measurement(
        keys.number("x").orElse(Double.NaN),
        keys.number("y").orElse(Double.NaN),
        keys.number("z").orElse(Double.NaN),
        keys.number("value").orElseThrow(() -> Keys.missing("value", "30.0")),
        keys.number("std").orElse(0.0));
  }

  /**
   * The family that a table names, once the table is known to hold only the common keys and that
   * family's.
   */
  private static String family(
      Keys keys, String key, Map<String, List<String>> families, List<String> common) {
    Optional<String> name = keys.text(key).map(word -> word.toLowerCase(Locale.ROOT));
    if (name.isPresent() && !families.containsKey(name.get())) {
      throw InputException.unknown(key, key, name.get(), families.keySet());
    }
    Stream<String> own =
        families.entrySet().stream()
            .filter(family -> name.map(family.getKey()::equals).orElse(true))
            .flatMap(family -> family.getValue().stream());
    keys.allowOnly(Stream.concat(common.stream(), own).distinct().toList());
    return name.orElseThrow(
        () ->
            InputException.atKey(
                key, "is missing. Choose from: " + String.join(", ", families.keySet()) + "."));
  }

  private static Parameters parameters(Keys keys, List<String> names) {
    Parameters parameters = Parameters.NONE;
    for (String name : names) {
      if (keys.has(name)) {
        parameters =
            parameters.with(
                name,
                name.equals("data") && keys.isText(name)
                    ? keys.tableFile(name).results()
                    : keys.array(name));
      }
    }
    return parameters;
  }

  private static Cross cross(Keys keys) {
    keys.allowOnly(List.of("fields", "coefficient", "shift"));
    List<String> pair = keys.texts("fields");
    if (pair.size() != 2) {
      throw InputException.atKey(
          "fields", "is " + pair + ". Name two fields, such as [\"E\", \"rho\"].");
    }
    return new Cross(
        pair.get(0),
        pair.get(1),
        keys.number("coefficient").orElseThrow(() -> Keys.missing("coefficient", "0.7")),
        keys.numbers("shift"));
  }

  private static Expansion expansion(Keys keys, Expansion.Weights weights) {
    keys.allowOnly(
        List.of(
            "method",
            "tolerance",
            "modes",
            "variance",
            "remainder",
            "values",
            "iteration",
            "iterations",
            "periodic",
            "ergodic"));
    Expansion usual = Expansion.DEFAULT;
    return new Expansion(
        keys.choice("method", Expansion.Method.values(), usual.method()),
        keys.number("tolerance").orElse(usual.tolerance()),
        keys.count("modes").map(OptionalInt::of).orElse(OptionalInt.empty()),
        keys.number("variance").map(OptionalDouble::of).orElse(OptionalDouble.empty()),
        keys.choice("remainder", Expansion.Remainder.values(), usual.remainder()),
        keys.choice("values", Expansion.Values.values(), usual.values()),
        weights,
        spectral(keys));
  }

  private static Optional<Spectral> spectral(Keys keys) {
    Spectral usual = Spectral.DEFAULT;
    return Optional.of(
            new Spectral(
                keys.choice("iteration", Spectral.Iteration.values(), usual.iteration()),
                keys.count("iterations").map(OptionalInt::of).orElse(usual.iterations()),
                keys.flag("periodic").orElse(false),
                keys.flag("ergodic").orElse(false),
                usual.exponent(),
                usual.leastGain()))
        .filter(settings -> !settings.equals(usual));
  }

  private static Sampling sampling(Keys keys) {
    keys.allowOnly(List.of("samples", "seed", "design", "batches", "cosines", "file"));
    Optional<Normals> normals = keys.file("file").map(JobTables::normals);
    return new Sampling(
        keys.choice(
            "design",
            Sampling.Design.values(),
            normals.isPresent() ? Sampling.Design.FILE : Sampling.Design.MIRRORED),
        keys.count("samples").or(() -> normals.map(Normals::samples)).orElse(1),
        keys.whole("seed").orElse(1L),
        keys.count("batches").orElse(1),
        keys.count("cosines").map(OptionalInt::of).orElse(OptionalInt.empty()),
        normals);
  }

  private static Output output(Keys keys) {
    keys.allowOnly(List.of("formats", "materials"));
    Materials materials =
        keys.isText("materials")
            ? keys.text("materials")
                .filter("distribution"::equalsIgnoreCase)
                .map(word -> new Materials.Distributed())
                .orElseThrow(
                    () ->
                        InputException.atKey(
                            "materials",
                            "is neither a count nor \"distribution\". Give one of those, the count"
                                + " without quotes."))
            : keys.count("materials")
                .<Materials>map(Materials.Grouped::new)
                .orElse(new Materials.PerElement());
    return new Output(
        keys.has("formats") ? Optional.of(keys.texts("formats")) : Optional.empty(), materials);
  }
}
