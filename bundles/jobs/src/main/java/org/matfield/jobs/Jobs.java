package org.matfield.jobs;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.matfield.api.Execution;
import org.matfield.api.field.RandomFieldService;
import org.matfield.api.job.Destination;
import org.matfield.api.job.Job;
import org.matfield.api.job.JobReport;
import org.matfield.api.job.JobService;
import org.matfield.api.job.MeshService;
import org.matfield.api.job.PreparedJob;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Material;
import org.matfield.api.spi.OutputFormat;
import org.matfield.jobs.file.JobReader;
import org.matfield.jobs.file.JobToml;
import org.matfield.jobs.output.OutputFolder;
import org.matfield.jobs.output.Summary;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The {@link JobService}. Without OSGi, construct it and add the output formats. */
@Component(service = JobService.class)
public final class Jobs implements JobService {
  private final MeshService meshes;
  private final RandomFieldService fields;
  private volatile boolean stopped;
  private final List<OutputFormat> formats = new CopyOnWriteArrayList<>();

  /** A service without any output format but the deck. */
  @Activate
  public Jobs(@Reference MeshService meshes, @Reference RandomFieldService fields) {
    this.meshes = meshes;
    this.fields = fields;
  }

  /** Adds a format. An earlier one of the same name keeps its place. */
  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public void addFormat(OutputFormat format) {
    formats.add(format);
  }

  void removeFormat(OutputFormat format) {
    formats.remove(format);
  }

  @Deactivate
  void stop() {
    stopped = true;
  }

  @Override
  public Job read(Path file, List<String> overrides) {
    return new JobReader(fields).read(file, overrides);
  }

  @Override
  public Job compose(Path folder, List<String> settings) {
    return new JobReader(fields).compose(folder, settings);
  }

  @Override
  public Map<String, String> settings(Job job) {
    return JobToml.settings(job);
  }

  @Override
  public String toToml(Job job, Path folder) {
    return JobToml.text(job, folder);
  }

  @Override
  public FieldModel suggest(Mesh elements, List<Material> materials) {
    return StartingModel.model(elements, materials);
  }

  @Override
  public PreparedJob prepare(Job job, Execution execution) {
    return Assignment.located(
        job,
        () ->
            new Assignment(
                job, meshes, fields, List.copyOf(formats), execution.cancelledWhen(() -> stopped)));
  }

  @Override
  public JobReport assign(Job job, Destination destination, Execution execution) {
    Assignment.located(
        job,
        () -> {
          OutputFolder.checkEarly(destination);
          return Assignment.numbers(destination.only(), job.sampling().samples());
        });
    return prepare(job, execution).write(destination);
  }

  @Override
  public String toJson(JobReport report) {
    return Summary.text(report, Optional.empty());
  }
}
