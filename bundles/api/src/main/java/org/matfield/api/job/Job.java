package org.matfield.api.job;

import java.nio.file.Path;
import java.util.List;
import org.matfield.api.InputException;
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
 * @param origin where the job was written down
 */
public record Job(
    MeshSource mesh, FieldModel model, Sampling sampling, Output output, Origin origin) {
  /** Where a job was written down, so that errors can point there and outputs never replace it. */
  @ConsumerType
  public interface Origin {
    /** The origin of a job made in code. */
    Origin CODE = new Origin() {};

    /** The job file and the tables that it names. */
    default List<Path> files() {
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
        Origin.CODE);
  }

  /** A copy with another output. */
  public Job withOutput(Output other) {
    return new Job(mesh, model, sampling, other, origin);
  }
}
