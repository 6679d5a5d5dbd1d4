package org.matfield.api.host;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.matfield.api.Execution;
import org.matfield.api.job.Job;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Material;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A preprocessor's model as it is when an action starts. The action calls it on Swing's event
 * thread.
 */
@ConsumerType
public interface HostModel {
  /** All the elements. */
  Mesh mesh();

  /**
   * The selection, as names of the mesh's sets; empty for every element of the highest dimension. A
   * host makes a set of any picked elements.
   */
  List<String> selection();

  /** The materials, from which an action takes its defaults. */
  List<Material> materials();

  /** The file that a saved job should name as its mesh. */
  default Optional<Path> file() {
    return Optional.empty();
  }

  /** The job to start from, such as that of the last change. */
  default Optional<Job> job() {
    return Optional.empty();
  }

  /** The sample of that job to start from. */
  default int sample() {
    return 1;
  }

  /** The resources that the action may use. */
  default Execution execution() {
    return Execution.defaults();
  }

  /** Gives the elements their properties, as one change that the user can undo. */
  void apply(PropertyChange change);
}
