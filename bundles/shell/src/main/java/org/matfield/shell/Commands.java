package org.matfield.shell;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.Remedy;
import org.matfield.api.fit.Fit;
import org.matfield.api.fit.FitService;
import org.matfield.api.fit.Readings;
import org.matfield.api.job.Destination;
import org.matfield.api.job.JobService;
import org.matfield.api.job.MeshService;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.study.RunOptions;
import org.matfield.api.study.StudyReport;
import org.matfield.api.study.StudyService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * The commands. Gogo gives each its own standard streams, and stops a script at the first
 * exception. It calls a list's methods by reflection, so lists are of a public class.
 */
@Component(
    service = Commands.class,
    property = {
      "osgi.command.scope=matfield",
      "osgi.command.function=open",
      "osgi.command.function=sets",
      "osgi.command.function=select",
      "osgi.command.function=correlation",
      "osgi.command.function=field",
      "osgi.command.function=variable",
      "osgi.command.function=fit",
      "osgi.command.function=cross",
      "osgi.command.function=usage",
      "osgi.command.function=option",
      "osgi.command.function=toml",
      "osgi.command.function=prepare",
      "osgi.command.function=samples",
      "osgi.command.function=values",
      "osgi.command.function=mean",
      "osgi.command.function=write",
      "osgi.command.function=run"
    })
public final class Commands {
  private static final String JOB = "a job from matfield:open";
  private static final String PREPARED = "a result of matfield:prepare";
  private static final String FORCE = "replace matfield's own files in a folder that is not empty";

  private final MeshService meshes;
  private final JobService jobs;
  private final StudyService studies;
  private final FitService fits;

  /** Commands on the given services. */
  @Activate
  public Commands(
      @Reference MeshService meshes,
      @Reference JobService jobs,
      @Reference StudyService studies,
      @Reference FitService fits) {
    this.fits = fits;
    this.meshes = meshes;
    this.jobs = jobs;
    this.studies = studies;
  }

  @Descriptor("start a job on a mesh, or from a job file")
  public JobHandle open(@Descriptor("a mesh, or a job that ends in .toml") String file) {
    if (!Files.isRegularFile(Path.of(file))) {
      throw InputException.inFile(
          Path.of(file).toAbsolutePath(), "there is no such file. Check the name and the folder.");
    }
    return new JobHandle(jobs, Path.of(file));
  }

  @Descriptor("read the mesh and list its element sets")
  public List<String> sets(@Descriptor(JOB) JobHandle job) {
    return job.meshFile()
        .map(file -> new ArrayList<>(meshes.open(file).mesh().setNames()))
        .orElseGet(ArrayList::new);
  }

  @Descriptor("limit the job to some element sets")
  public void select(@Descriptor(JOB) JobHandle job, @Descriptor("their names") Object[] sets) {
    job.draft.set("mesh.sets", Stream.of(sets).map(String::valueOf).toList());
  }

  @Descriptor("set the correlation")
  public void correlation(
      @Descriptor(JOB) JobHandle job,
      @Descriptor("such as gaussian") String model,
      @Descriptor("one length, or one for each axis") Object[] lengths) {
    job.draft.set("correlation.model", model);
    job.override("correlation.length=" + Arrays.toString(lengths));
  }

  @Descriptor("add or change a field")
  public void field(
      @Descriptor(JOB) JobHandle job,
      @Descriptor("its name") String name,
      @Descriptor("such as lognormal") String distribution,
      @Descriptor("keys of [[field]], such as mean=210000 cov=0.1 property=young") Object[] keys) {
    job.draft.set("field." + name + ".distribution", distribution);
    Stream.of(keys).forEach(key -> job.override("field." + name + "." + key));
  }

  @Descriptor("add or change a random variable, such as a load")
  public void variable(
      @Descriptor(JOB) JobHandle job,
      @Descriptor("its name") String name,
      @Descriptor("such as gumbel") String distribution,
      @Descriptor("keys of [[variable]], such as mean=1 cov=0.1") Object[] keys) {
    job.draft.set("variable." + name + ".distribution", distribution);
    Stream.of(keys).forEach(key -> job.override("variable." + name + "." + key));
  }

  @Descriptor(
      "add or change a field, with the distribution and correlation that fit a table of"
          + " measurements")
  public String fit(
      CommandSession session,
      @Descriptor(JOB) JobHandle job,
      @Descriptor("the field's name") String name,
      @Descriptor("the table") String table,
      @Descriptor("options of matfield fit, such as value=qc trend=z anisotropy=z")
          Object[] settings) {
    FitSettings given = new FitSettings(settings);
    Readings readings = jobs.readMeasurements(given.table(Path.of(table).toAbsolutePath()));
    warn(readings.warnings());
    Fit fit = fits.fit(readings.measurements(), given.options(), resources(session));
    warn(fit.warnings());
    job.draft.setFitted(name, fit);
    return jobs.toToml(fit, readings);
  }

  @Descriptor("correlate two fields")
  public void cross(
      @Descriptor(JOB) JobHandle job,
      @Descriptor("a field") String first,
      @Descriptor("another") String second,
      @Descriptor("their coefficient") Object coefficient) {
    String entry = "cross." + first + "." + second;
    job.draft.set(entry + ".fields", List.of(first, second));
    job.override(entry + ".coefficient=" + coefficient);
  }

  @Descriptor("set any keys of the job, as --set does")
  public void option(
      @Descriptor(JOB) JobHandle job,
      @Descriptor("such as sampling.samples=100") Object[] settings) {
    Stream.of(settings).forEach(setting -> job.override(setting.toString()));
  }

  @Descriptor("give the job as the text of a file in the current folder")
  public String toml(@Descriptor(JOB) JobHandle job) {
    return jobs.toToml(job.draft.job(), Path.of(""));
  }

  @Descriptor("decompose the covariance; this is the expensive step, so do it once")
  public PreparedHandle prepare(CommandSession session, @Descriptor(JOB) JobHandle job) {
    PreparedHandle prepared = new PreparedHandle(jobs.prepare(job.draft.job(), resources(session)));
    warn(prepared.unseen(prepared.job.report().warnings()));
    return prepared;
  }

  @Descriptor("list the samples' numbers, for each to loop over")
  public List<Integer> samples(@Descriptor(PREPARED) PreparedHandle prepared) {
    return IntStream.rangeClosed(1, prepared.job.ensemble().sampling().samples())
        .boxed()
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @Descriptor("give a field's value at each element")
  public List<Double> values(
      @Descriptor(PREPARED) PreparedHandle prepared,
      @Descriptor("a sample's number") int sample,
      @Descriptor("a field") String field) {
    return Arrays.stream(prepared.job.ensemble().get(sample).values(field))
        .boxed()
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @Descriptor("give a field's mean over its elements, weighted by their volumes")
  public double mean(
      @Descriptor(PREPARED) PreparedHandle prepared,
      @Descriptor("a sample's number") int sample,
      @Descriptor("a field") String field) {
    double[] values = prepared.job.ensemble().get(sample).values(field);
    Mesh mesh = prepared.job.field().mesh();
    int[] covered =
        IntStream.range(0, values.length)
            .filter(element -> !Double.isNaN(values[element]))
            .toArray();
    return Arrays.stream(covered)
            .mapToDouble(element -> values[element] * mesh.volume(element))
            .sum()
        / Arrays.stream(covered).mapToDouble(mesh::volume).sum();
  }

  @Descriptor("write samples in the job's formats; single ones may share a folder")
  public void write(
      @Descriptor(FORCE) @Parameter(names = "--force", presentValue = "true", absentValue = "false")
          boolean force,
      @Descriptor(PREPARED) PreparedHandle prepared,
      @Descriptor("the output folder") String folder,
      @Descriptor("the samples' numbers; all if none is given") Integer[] samples) {
    warn(
        prepared.unseen(
            forceable(
                    () ->
                        prepared.job.write(
                            new Destination(Path.of(folder), List.of(samples), force)))
                .warnings()));
  }

  @Descriptor("run or resume the job's study, and give its statistics")
  public List<String> run(
      CommandSession session,
      @Descriptor("start afresh, discarding any study in the folder")
          @Parameter(names = "--force", presentValue = "true", absentValue = "false")
          boolean force,
      @Descriptor("solves at a time") @Parameter(names = "--jobs", absentValue = "1") int count,
      @Descriptor(JOB) JobHandle job,
      @Descriptor("the study's folder") String folder) {
    StudyReport report =
        forceable(
            () ->
                studies.run(
                    job.draft.job(),
                    new RunOptions(Path.of(folder), OptionalInt.of(count), false, force),
                    resources(session)));
    warn(report.warnings());
    if (!report.failures().isEmpty()) {
      throw InputException.inFile(
          Path.of(folder), report.failures().size() + " samples failed. See summary.json there.");
    }
    return Stream.concat(
            report.responses().stream()
                .flatMap(
                    outcome ->
                        outcome.labelledEstimates().entrySet().stream()
                            .map(
                                entry ->
                                    outcome.response().name()
                                        + " "
                                        + entry.getKey()
                                        + ": "
                                        + entry.getValue().valueText()
                                        + " ("
                                        + entry.getValue().intervalText()
                                        + ")")),
            report.reliability().stream()
                .flatMap(
                    found ->
                        found.labelled().entrySet().stream()
                            .map(
                                row ->
                                    found.question().description()
                                        + " "
                                        + row.getKey()
                                        + ": "
                                        + row.getValue())))
        .toList();
  }

  @Descriptor("list these commands, or explain some")
  public List<String> usage(@Descriptor("their names; all if none is given") String[] names) {
    return Usage.of(Commands.class, List.of(names));
  }

  private static void warn(List<String> warnings) {
    warnings.forEach(warning -> System.err.println("warning: " + warning));
  }

  /** Those that whoever opened the session has put there, if any. */
  private static Execution resources(CommandSession session) {
    return session.get(".execution") instanceof Execution given ? given : Execution.defaults();
  }

  /**
   * Runs the work of a command that has the flag {@code --force}, and names that where it helps.
   */
  private static <T> T forceable(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw e.remedies().contains(Remedy.FORCE)
          ? InputException.atKey(e.key(), e.problem() + " Add --force for that.").at(e.place())
          : e;
    }
  }
}
