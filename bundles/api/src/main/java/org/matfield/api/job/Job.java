package org.matfield.api.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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
 * @param formats the outputs; if absent, {@code vtu} and, where fields name a property and the
 *     format allows, {@code deck}
 * @param origin where the job was written down
 */
public record Job(
    MeshSource mesh,
    FieldModel model,
    Sampling sampling,
    Optional<List<String>> formats,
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

    /** The same error, at the place that gives its key. */
    default InputException locate(InputException error) {
      return error;
    }
  }

  /** Folds the formats to lower case and drops repeated ones. */
  public Job {
    formats =
        formats.map(
            names -> names.stream().map(name -> name.toLowerCase(Locale.ROOT)).distinct().toList());
  }

  /** A job made in code. */
  public static Job of(MeshSource mesh, FieldModel model, Sampling sampling, String... formats) {
    return new Job(
        mesh,
        model,
        sampling,
        formats.length == 0 ? Optional.empty() : Optional.of(List.of(formats)),
        Origin.CODE);
  }
}
