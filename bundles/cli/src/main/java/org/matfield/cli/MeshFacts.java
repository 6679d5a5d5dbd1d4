package org.matfield.cli;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.spi.ModelFile;

/**
 * What {@code inspect} tells of a mesh file. Counts and sizes are those of the default selection.
 */
final class MeshFacts {
  final ModelFile file;
  final int elements;
  final int dimension;
  final double volume;
  final double[] min = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
  final double[] max = {-Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};

  /** Of the side of a cube or square as large as each element. */
  final DoubleSummaryStatistics sizes = new DoubleSummaryStatistics();

  final Map<String, Integer> types = new LinkedHashMap<>();
  final Map<String, Integer> lowerTypes = new LinkedHashMap<>();
  final Map<String, Integer> sets = new LinkedHashMap<>();

  MeshFacts(ModelFile file) {
    this.file = file;
    Mesh whole = file.mesh();
    Mesh mesh = whole.select(List.of());
    elements = mesh.size();
    dimension = mesh.dimension();
    volume = IntStream.range(0, elements).mapToDouble(mesh::volume).sum();
    boolean[] used = new boolean[mesh.nodeCount()];
    for (int element = 0; element < elements; element++) {
      sizes.accept(Math.pow(mesh.volume(element), 1.0 / Math.max(1, dimension)));
      for (int k = mesh.nodeCount(element) - 1; k >= 0; k--) {
        used[mesh.node(element, k)] = true;
      }
    }
    for (int node = 0; node < used.length; node++) {
      for (int axis = 0; used[node] && axis < 3; axis++) {
        min[axis] = Math.min(min[axis], mesh.coordinate(node, axis));
        max[axis] = Math.max(max[axis], mesh.coordinate(node, axis));
      }
    }
    IntStream.range(0, whole.size())
        .mapToObj(whole::shape)
        .collect(
            Collectors.groupingBy(shape -> shape, TreeMap::new, Collectors.summingInt(shape -> 1)))
        .forEach(
            (shape, count) ->
                (shape.dimension() == dimension ? types : lowerTypes)
                    .put(shape.name().toLowerCase(Locale.ROOT), count));
    whole.setNames().forEach(name -> sets.put(name, whole.set(name).length));
  }
}
