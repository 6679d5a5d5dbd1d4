package org.matfield.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.field.RandomFieldService;
import org.matfield.api.job.Destination;
import org.matfield.api.job.Job;
import org.matfield.api.job.JobReport;
import org.matfield.api.job.JobService;
import org.matfield.api.job.MeshService;
import org.matfield.api.spi.OutputFormat;
import org.matfield.formats.job.JobReader;
import org.matfield.formats.output.OutputFolder;
import org.matfield.formats.output.Summary;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The {@link JobService}. Without OSGi, construct it and add the output formats. */
@Component(service = JobService.class)
public final class Jobs implements JobService {
  private final MeshService meshes;
  private final RandomFieldService fields;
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

  @Override
  public Job read(Path file, List<String> overrides) {
    return new JobReader(fields).read(file, overrides);
  }

  @Override
  public JobReport plan(Job job, Execution execution) {
    try {
      return new Assignment(job, List.of(), meshes, fields, List.copyOf(formats), execution)
          .report();
    } catch (InputException e) {
      throw job.origin().locate(e);
    }
  }

  @Override
  public JobReport assign(Job job, Destination destination, Execution execution) {
    try {
      OutputFolder.checkEarly(destination);
      return new Assignment(
              job, destination.only(), meshes, fields, List.copyOf(formats), execution)
          .write(destination);
    } catch (InputException e) {
      throw job.origin().locate(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toJson(JobReport report) {
    return Summary.text(report, Optional.empty());
  }
}
