package org.matfield.onelab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.InputException;
import org.matfield.api.field.RandomFieldService;
import org.matfield.api.job.Job;
import org.matfield.api.job.JobDraft;
import org.matfield.api.job.JobService;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Field;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Parameters;
import org.matfield.api.spi.CorrelationFamily;
import org.matfield.api.spi.DistributionFamily;

/** The client's parameters in Gmsh's tree, and the job that they come to. */
final class ParameterTree {
  private static final String ROOT = "Random material field/";
  private static final int MOST_FIELDS = 3;
  private static final Parameter JOB =
      of(
          Parameter.Kind.FILE,
          "0Job file",
          "A job to use in place of the entries below. Its mesh is replaced by the current one.",
          "");
  private static final Parameter GROUP =
      of(
          Parameter.Kind.TEXT,
          "1Physical group",
          "Empty for every element of the highest dimension. Separate several by commas.",
          "");
  private static final Parameter COUNT =
      of(
          Parameter.Kind.COUNT,
          "2Number of fields",
          "Up to " + MOST_FIELDS + "; a job file can have more.",
          "1");
  private static final Parameter MODEL =
      of(Parameter.Kind.TEXT, "4Correlation/0Model", "", "gaussian");
  private static final Parameter LENGTH =
      of(
          Parameter.Kind.NUMBER,
          "4Correlation/1Length",
          "In the mesh's units; 0 for about a fifth of the model's size.",
          "0");
  private static final Parameter SAMPLE =
      of(Parameter.Kind.COUNT, "5Sample", "The one to show.", "1");
  private static final Parameter SAMPLES =
      of(Parameter.Kind.COUNT, "6Samples", "The size of the design that it is taken from.", "20");
  private static final Parameter SEED = of(Parameter.Kind.COUNT, "7Seed", "", "1");
  private static final Parameter SAVE =
      of(
          Parameter.Kind.CHECK_BOX,
          "8Save the sample",
          "Write it as .msh, .vtu and .csv to the model's name with .out, beside the model.",
          "0");

  private static final Parameter LENGTH_USED =
      of(Parameter.Kind.RESULT, "9Length used", "The correlation length of the last run.", "");

  private final OnelabConnection gmsh;
  private final Map<String, String> values = new HashMap<>();

  private static Parameter of(Parameter.Kind kind, String name, String help, String usual) {
    return new Parameter(kind, ROOT + name, help, usual, List.of());
  }

  /**
   * A field's name, distribution, mean and coefficient of variation, then its correlation with each
   * field before it.
   */
  private static List<Parameter> ofField(int number) {
    String branch = "3Field " + number + "/";
    return Stream.concat(
            Stream.of(
                of(Parameter.Kind.TEXT, branch + "0Name", "", number == 1 ? "E" : "field" + number),
                of(Parameter.Kind.TEXT, branch + "1Distribution", "", "lognormal"),
                of(
                    Parameter.Kind.NUMBER,
                    branch + "2Mean",
                    "Of the values themselves, not of their logarithm.",
                    "1"),
                of(
                    Parameter.Kind.NUMBER,
                    branch + "3CoV",
                    "The standard deviation over the mean.",
                    "0.1")),
            IntStream.range(1, number)
                .mapToObj(
                    other ->
                        of(
                            Parameter.Kind.NUMBER,
                            branch + "4Correlation with field " + other,
                            "",
                            "0")))
        .toList();
  }

  /** Reads the parameters, defines those that are new, and hides those that do not count. */
  ParameterTree(OnelabConnection gmsh, RandomFieldService service) throws IOException {
    this.gmsh = gmsh;
    for (Parameter parameter : List.of(JOB, SAMPLE, SAVE)) {
      exchange(parameter, true);
    }
    // Defining it again would drop the groups that a run has offered.
    Optional<String> group = gmsh.get(GROUP);
    values.put(GROUP.name(), group.orElse(""));
    if (group.isEmpty()) {
      offerGroups(List.of());
    }
    boolean entered = value(JOB).isEmpty();
    // Only families that a mean and a scatter define can be entered here.
    List<String> families =
        service.distributions().stream()
            .filter(
                family ->
                    family.parameterNames().containsAll(List.of("mean", "cov")) && accepts(family))
            .map(DistributionFamily::name)
            .toList();
    List<String> models =
        service.correlationModels().stream()
            .filter(family -> family.parameterNames().isEmpty())
            .map(CorrelationFamily::name)
            .toList();
    for (Parameter parameter : List.of(COUNT, MODEL.withChoices(models), LENGTH, SAMPLES, SEED)) {
      exchange(parameter, entered);
    }
    for (int number = 1; number <= MOST_FIELDS; number++) {
      for (Parameter parameter : ofField(number)) {
        exchange(
            parameter.name().endsWith("Distribution") ? parameter.withChoices(families) : parameter,
            entered && number <= fieldCount());
      }
    }
  }

  private static boolean accepts(DistributionFamily family) {
    try {
      family.create(Parameters.NONE.with("mean", 1).with("cov", 0.1));
      return true;
    } catch (InputException needsMore) {
      return false;
    }
  }

  private void exchange(Parameter parameter, boolean visible) throws IOException {
    String value = gmsh.get(parameter).orElse(parameter.usual());
    values.put(parameter.name(), value);
    gmsh.send(OnelabConnection.Type.PARAMETER, parameter.message(value, visible));
  }

  private String value(Parameter parameter) {
    return values.getOrDefault(parameter.name(), parameter.usual()).strip();
  }

  private double number(Parameter parameter) {
    return Double.parseDouble(value(parameter));
  }

  private int fieldCount() {
    return (int) Math.max(1, Math.min(MOST_FIELDS, number(COUNT)));
  }

  /** Offers the mesh's physical groups. */
  void offerGroups(List<String> names) {
    gmsh.send(
        OnelabConnection.Type.PARAMETER, GROUP.withChoices(names).message(value(GROUP), true));
  }

  int sample() {
    return (int) number(SAMPLE);
  }

  boolean saves() {
    return number(SAVE) != 0;
  }

  /**
   * The job, on a saved copy of the current mesh.
   *
   * @param folder the model's, from which the path of a job file starts
   */
  Job job(JobService jobs, Path meshFile, Mesh mesh, Path folder) {
    List<String> groups =
        mesh.setNames().contains(value(GROUP))
            ? List.of(value(GROUP))
            : Stream.of(value(GROUP).split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    JobDraft draft =
        value(JOB).isEmpty()
            ? entered(jobs, mesh.select(groups), folder)
            : jobs.readDraft(folder.resolve(value(JOB)));
    if (!groups.isEmpty()) {
      draft.set("mesh.sets", groups);
    }
    return draft
        .remove("mesh.grid")
        .set("mesh.file", meshFile)
        .set("output.formats", List.of("msh", "vtu", "csv"))
        .remove("output.materials")
        .job();
  }

  /** The entries, with a length that suits some elements if none is given. */
  private JobDraft entered(JobService jobs, Mesh elements, Path folder) {
    JobDraft draft =
        jobs.newDraft(folder)
            .set("correlation.model", value(MODEL))
            .set(
                "correlation.length",
                number(LENGTH) != 0
                    ? number(LENGTH)
                    : jobs.suggest(elements, List.of())
                        .correlation()
                        .orElseThrow()
                        .lengths()
                        .get(0))
            .set("sampling.samples", number(SAMPLES))
            .set("sampling.seed", number(SEED));
    List<String> names = new ArrayList<>();
    for (int number = 1; number <= fieldCount(); number++) {
      List<Parameter> given = ofField(number);
      String name = Field.of(value(given.get(0)), Marginal.of("normal")).name();
      if (names.contains(name)) {
        throw InputException.atKey("name", "two fields are named " + name + ". Rename one.");
      }
      draft
          .set("field." + name + ".distribution", value(given.get(1)))
          .set("field." + name + ".mean", number(given.get(2)))
          .set("field." + name + ".cov", number(given.get(3)));
      for (int other = 0; other < names.size(); other++) {
        draft.set(
            "cross." + names.get(other) + "." + name + ".coefficient",
            number(given.get(4 + other)));
      }
      names.add(name);
    }
    return draft;
  }

  void showLength(String length) {
    gmsh.send(OnelabConnection.Type.PARAMETER, LENGTH_USED.message(length, true));
  }
}
