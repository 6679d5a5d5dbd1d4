package org.matfield.api.job;

import java.nio.file.Path;
import java.util.List;
import org.matfield.api.mesh.Grid;

/** Where a job's elements come from. */
public sealed interface MeshSource {
  /**
   * Elements of a mesh file.
   *
   * @param file the file
   * @param sets the sets to take; empty for every element of the highest dimension
   */
  record FromFile(Path file, List<String> sets) implements MeshSource {
    /** Copies the sets. */
    public FromFile {
      sets = List.copyOf(sets);
    }
  }

  /**
   * The points of a grid.
   *
   * @param grid the grid
   */
  record FromGrid(Grid grid) implements MeshSource {}
}
