package org.matfield.api.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.matfield.api.InputException;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Sampling;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Everything that a job file says.
 *
 * @param mesh the elements
 * @param model the statistics
 * @param sampling the samples
 * @param output what is written
 * @param study the solver and responses, which only a study uses
 * @param origin where the job was written down
 */
public record Job(
    MeshSource mesh,
    FieldModel model,
    Sampling sampling,
    Output output,
    Optional<Study> study,
    Origin origin) {
  /** Where a job was written down, so that errors can point there and outputs never replace it. */
  @ConsumerType
  public interface Origin {
    /** The origin of a job made in code. */
    Origin CODE = new Origin() {};

    /** The job file and the tables that it names. */
    default List<Path> files() {
      return List.of();
    }

    /** What the user should know about how those were read. */
    default List<String> warnings() {
      return List.of();
    }

    /** The same error, at the place that gives its key. */
    default InputException locate(InputException error) {
      return error;
    }
  }

  /** A job made in code. */
  public static Job of(MeshSource mesh, FieldModel model, Sampling sampling, String... formats) {
    return new Job(
        mesh,
        model,
        sampling,
        formats.length == 0 ? Output.DEFAULT : Output.DEFAULT.withFormats(List.of(formats)),
        Optional.empty(),
        Origin.CODE);
  }

  /** A copy with another expansion. */
  public Job withExpansion(Expansion other) {
    return new Job(mesh, model.withExpansion(other), sampling, output, study, origin);
  }

  /** A copy with other samples. */
  public Job withSampling(Sampling other) {
    return new Job(mesh, model, other, output, study, origin);
  }

  /** A copy with another output. */
  public Job withOutput(Output other) {
    return new Job(mesh, model, sampling, other, study, origin);
  }

  /** A copy with a study. */
  public Job withStudy(Study other) {
    return new Job(mesh, model, sampling, output, Optional.of(other), origin);
  }
}
