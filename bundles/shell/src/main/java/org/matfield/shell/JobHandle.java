package org.matfield.shell;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.matfield.api.job.JobDraft;
import org.matfield.api.job.JobService;
import org.matfield.api.job.MeshSource;

/** A job that commands are putting together. */
public final class JobHandle {
  final JobDraft draft;
  private final Path file;

  /** Starts from a job file, or on a mesh. */
  JobHandle(JobService jobs, Path file) {
    this.file = file.toAbsolutePath();
    draft =
        isJobFile()
            ? jobs.readDraft(this.file)
            : jobs.newDraft(Path.of("").toAbsolutePath()).set("mesh.file", this.file);
  }

  private boolean isJobFile() {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".toml");
  }

  /** Applies {@code key=value}. */
  void override(String assignment) {
    draft.override(assignment, "");
  }

  /** The mesh's file, even while the job is incomplete. */
  Optional<Path> meshFile() {
    return !isJobFile()
        ? Optional.of(file)
        : draft.job().mesh() instanceof MeshSource.FromFile mesh
            ? Optional.of(mesh.file())
            : Optional.empty();
  }

  @Override
  public String toString() {
    return "job on " + file.getFileName();
  }
}
