package org.matfield.shell;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.felix.service.command.Descriptor;
import org.apache.felix.service.command.Parameter;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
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
      "osgi.command.scope=matfield", "osgi.command.function=open", "osgi.command.function=sets",
          "osgi.command.function=select",
      "osgi.command.function=correlation", "osgi.command.function=field",
          "osgi.command.function=cross", "osgi.command.function=option",
      "osgi.command.function=toml", "osgi.command.function=prepare",
          "osgi.command.function=samples", "osgi.command.function=values",
      "osgi.command.function=mean", "osgi.command.function=write", "osgi.command.function=run"
    })
public final class Commands {
  private static final String JOB = "a job from matfield:open";
  private static final String PREPARED = "a result of matfield:prepare";
  private static final String FORCE = "replace matfield's own files in a folder that is not empty";

  private final MeshService meshes;
  private final JobService jobs;
  private final StudyService studies;

  /** Commands on the given services. */
  @Activate
  public Commands(
      @Reference MeshService meshes, @Reference JobService jobs, @Reference StudyService studies) {
    this.meshes = meshes;
    this.jobs = jobs;
    this.studies = studies;
  }

  @Descriptor("start a job on a mesh, or from a job file")
  public Draft open(@Descriptor("a mesh, or a job that ends in .toml") String file) {
    if (!Files.isRegularFile(Path.of(file))) {
      throw InputException.inFile(
          Path.of(file).toAbsolutePath(), "there is no such file. Check the name and the folder.");
    }
    return new Draft(jobs, Path.of(file));
  }

  @Descriptor("read the mesh and list its element sets")
  public List<String> sets(@Descriptor(JOB) Draft job) {
    return job.meshFile()
        .map(file -> new ArrayList<>(meshes.open(file).mesh().setNames()))
        .orElseGet(ArrayList::new);
  }

  @Descriptor("limit the job to some element sets")
  public void select(@Descriptor(JOB) Draft job, @Descriptor("their names") Object[] sets) {
    job.set("mesh.sets=" + Draft.list(Stream.of(sets).map(Draft::quoted)));
  }

  @Descriptor("set the correlation")
  public void correlation(
      @Descriptor(JOB) Draft job,
      @Descriptor("such as gaussian") String model,
      @Descriptor("one length, or one for each axis") Object[] lengths) {
    job.set("correlation.model=" + Draft.quoted(model));
    job.set("correlation.length=" + Draft.list(Stream.of(lengths).map(String::valueOf)));
  }

  @Descriptor("add or change a field")
  public void field(
      @Descriptor(JOB) Draft job,
      @Descriptor("its name") String name,
      @Descriptor("such as lognormal") String distribution,
      @Descriptor("keys of [[field]], such as mean=210000 cov=0.1 property=young") Object[] keys) {
    job.set("field." + name + ".name=" + Draft.quoted(name));
    job.set("field." + name + ".distribution=" + Draft.quoted(distribution));
    Stream.of(keys).forEach(key -> job.set("field." + name + "." + key));
  }

  @Descriptor("correlate two fields")
  public void cross(
      @Descriptor(JOB) Draft job,
      @Descriptor("a field") String first,
      @Descriptor("another") String second,
      @Descriptor("their coefficient") Object coefficient) {
    String entry = "cross." + first + "." + second;
    job.set(entry + ".fields=" + Draft.list(Stream.of(first, second).map(Draft::quoted)));
    job.set(entry + ".coefficient=" + coefficient);
  }

  @Descriptor("set any keys of the job, as --set does")
  public void option(
      @Descriptor(JOB) Draft job, @Descriptor("such as sampling.samples=100") Object[] settings) {
    Stream.of(settings).forEach(setting -> job.set(setting.toString()));
  }

  @Descriptor("give the job as the text of a file in the current folder")
  public String toml(@Descriptor(JOB) Draft job) {
    return jobs.toToml(job.job(), Path.of(""));
  }

  @Descriptor("decompose the covariance; this is the expensive step, so do it once")
  public Prepared prepare(@Descriptor(JOB) Draft job) {
    Prepared prepared = new Prepared(jobs.prepare(job.job(), Execution.defaults()));
    warn(prepared.unseen(prepared.job.report().warnings()));
    return prepared;
  }

  @Descriptor("list the samples' numbers, for each to loop over")
  public List<Integer> samples(@Descriptor(PREPARED) Prepared prepared) {
    return IntStream.rangeClosed(1, prepared.job.ensemble().sampling().samples())
        .boxed()
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @Descriptor("give a field's value at each element")
  public List<Double> values(
      @Descriptor(PREPARED) Prepared prepared,
      @Descriptor("a sample's number") int sample,
      @Descriptor("a field") String field) {
    return Arrays.stream(prepared.job.ensemble().get(sample).values(field))
        .boxed()
        .collect(Collectors.toCollection(ArrayList::new));
  }

  @Descriptor("give a field's mean over its elements, weighted by their volumes")
  public double mean(
      @Descriptor(PREPARED) Prepared prepared,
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
      @Descriptor(PREPARED) Prepared prepared,
      @Descriptor("the output folder") String folder,
      @Descriptor("the samples' numbers; all if none is given") Integer[] samples) {
    warn(
        prepared.unseen(
            prepared
                .job
                .write(new Destination(Path.of(folder), List.of(samples), force))
                .warnings()));
  }

  @Descriptor("run or resume the job's study, and give its statistics")
  public List<String> run(
      @Descriptor("solves at a time") @Parameter(names = "--jobs", absentValue = "1") int count,
      @Descriptor(JOB) Draft job,
      @Descriptor("the study's folder") String folder) {
    StudyReport report =
        studies.run(job.job(), RunOptions.local(Path.of(folder), count), Execution.defaults());
    warn(report.warnings());
    if (!report.failures().isEmpty()) {
      throw InputException.inFile(
          Path.of(folder), report.failures().size() + " samples failed. See summary.json there.");
    }
    return report.responses().stream()
        .flatMap(
            outcome ->
                outcome.estimates().entrySet().stream()
                    .map(
                        entry ->
                            outcome.response().name()
                                + " "
                                + entry.getKey()
                                + ": "
                                + entry.getValue().valueText()
                                + " ("
                                + entry.getValue().intervalText()
                                + ")"))
        .toList();
  }

  private static void warn(List<String> warnings) {
    warnings.forEach(warning -> System.err.println("warning: " + warning));
  }
}
