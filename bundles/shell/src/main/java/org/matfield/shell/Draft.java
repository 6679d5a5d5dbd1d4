package org.matfield.shell;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.matfield.api.job.Job;
import org.matfield.api.job.JobService;
import org.matfield.api.job.MeshSource;

/** A job that commands are putting together: a job file or none, and settings on top of it. */
public final class Draft {
  private final JobService jobs;
  private final Path file;
  private final boolean isJobFile;
  private final List<String> settings = new ArrayList<>();

  Draft(JobService jobs, Path file) {
    this.jobs = jobs;
    this.file = file.toAbsolutePath();
    isJobFile = file.toString().toLowerCase(Locale.ROOT).endsWith(".toml");
    if (!isJobFile) {
      set("mesh.file=" + quoted(this.file));
    }
  }

  /** Any value as TOML text. */
  static String quoted(Object value) {
    return '"' + value.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  static String list(Stream<String> items) {
    return items.collect(Collectors.joining(", ", "[", "]"));
  }

  void set(String setting) {
    settings.add(setting);
  }

  /** The mesh's file, even while the job is incomplete. */
  Optional<Path> meshFile() {
    return !isJobFile
        ? Optional.of(file)
        : job().mesh() instanceof MeshSource.FromFile mesh
            ? Optional.of(mesh.file())
            : Optional.empty();
  }

  Job job() {
    return isJobFile
        ? jobs.read(file, settings)
        : jobs.compose(Path.of("").toAbsolutePath(), settings);
  }

  @Override
  public String toString() {
    return "job on " + file.getFileName();
  }
}
