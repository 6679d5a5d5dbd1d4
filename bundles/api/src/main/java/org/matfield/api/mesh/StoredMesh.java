package org.matfield.api.mesh;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Stream;
import org.matfield.api.InputException;

/** A mesh held in flat arrays. */
final class StoredMesh implements Mesh {
  private final double[] coordinates;
  private final long[] ids;
  private final ElementShape[] shapes;
  private final int[] offsets;
  private final int[] connectivity;

  /** Centroid and volume, four entries an element. */
  private final double[] geometry;

  private final int[] plies;
  private final Map<String, int[]> sets;
  private final Map<String, int[]> materials;
  private final Map<Integer, int[][]> polyhedra;

  /** The instances, by their first elements. */
  private final NavigableMap<Integer, String> instances;

  StoredMesh(
      double[] coordinates,
      long[] ids,
      ElementShape[] shapes,
      int[] offsets,
      int[] connectivity,
      double[] geometry,
      Map<String, int[]> sets,
      Map<String, int[]> materials,
      Map<Integer, int[][]> polyhedra,
      NavigableMap<Integer, String> instances,
      int[] plies) {
    this.plies = plies;
    this.polyhedra = polyhedra;
    this.instances = instances;
    this.coordinates = coordinates;
    this.ids = ids;
    this.shapes = shapes;
    this.offsets = offsets;
    this.connectivity = connectivity;
    this.geometry = geometry;
    this.sets = sets;
    this.materials = materials;
  }

  @Override
  public int size() {
    return ids.length;
  }

  @Override
  public long id(int element) {
    return ids[element];
  }

  @Override
  public ElementShape shape(int element) {
    return shapes[element];
  }

  @Override
  public double centroid(int element, int axis) {
    return geometry[4 * element + axis];
  }

  @Override
  public double volume(int element) {
    return geometry[4 * element + 3];
  }

  @Override
  public int nodeCount() {
    return coordinates.length / 3;
  }

  @Override
  public int node(int element, int position) {
    return connectivity[offsets[element] + position];
  }

  @Override
  public double coordinate(int node, int axis) {
    return coordinates[3 * node + axis];
  }

  @Override
  public List<String> setNames() {
    return List.copyOf(sets.keySet());
  }

  @Override
  public int[] set(String name) {
    return find(sets, name)
        .or(() -> find(materials, name))
        .orElseThrow(
            () ->
                InputException.unknown(
                    "sets",
                    materials.isEmpty() ? "element set" : "element set or material",
                    name,
                    Stream.concat(sets.keySet().stream(), materials.keySet().stream())
                        .distinct()
                        .toList()))
        .clone();
  }

  private static Optional<int[]> find(Map<String, int[]> groups, String name) {
    if (groups.containsKey(name)) {
      return Optional.of(groups.get(name));
    }
    List<String> alike = groups.keySet().stream().filter(name::equalsIgnoreCase).toList();
    return alike.size() == 1 ? find(groups, alike.get(0)) : Optional.empty();
  }

  @Override
  public int nodeCount(int element) {
    return (element + 1 < ids.length ? offsets[element + 1] : connectivity.length)
        - offsets[element];
  }

  @Override
  public int[][] faces(int element) {
    return shapes[element] == ElementShape.POLYHEDRON
        ? Arrays.stream(requireNonNull(polyhedra.get(element)))
            .map(int[]::clone)
            .toArray(int[][]::new)
        : Mesh.super.faces(element);
  }

  @Override
  public String instance(int element) {
    Map.Entry<Integer, String> instance = instances.floorEntry(element);
    return instance == null ? "" : instance.getValue();
  }

  @Override
  public int plies(int element) {
    return element < plies.length ? Math.max(1, plies[element]) : 1;
  }
}
