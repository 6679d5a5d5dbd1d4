package org.matfield.graphics;

import java.util.stream.IntStream;
import org.matfield.api.mesh.Grid;
import org.matfield.api.mesh.Mesh;

/** The box round the nodes of a mesh's elements. */
public final class Bounds {
  private final double[] min = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
  private final double[] max = {-Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};

  /** Measures a mesh. */
  public Bounds(Mesh mesh) {
    // A grid's first and last cells span it.
    for (int element = 0;
        element < mesh.size();
        element += mesh instanceof Grid ? Math.max(1, mesh.size() - 1) : 1) {
      for (int k = mesh.nodeCount(element) - 1; k >= 0; k--) {
        for (int axis = 0; axis < 3; axis++) {
          double coordinate = mesh.coordinate(mesh.node(element, k), axis);
          min[axis] = Math.min(min[axis], coordinate);
          max[axis] = Math.max(max[axis], coordinate);
        }
      }
    }
  }

  /** The least coordinate along an axis. */
  public double min(int axis) {
    return min[axis];
  }

  /** The box's side along an axis. */
  public double extent(int axis) {
    return max[axis] - min[axis];
  }

  /** The box's diagonal. */
  public double diagonal() {
    return Math.sqrt(IntStream.range(0, 3).mapToDouble(axis -> extent(axis) * extent(axis)).sum());
  }

  /** Whether the mesh has no extent along an axis. */
  public boolean isFlat(int axis) {
    return extent(axis) <= 1e-9 * diagonal();
  }
}
