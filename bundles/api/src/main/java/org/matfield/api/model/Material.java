package org.matfield.api.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.matfield.api.mesh.Mesh;

/**
 * A material as the user's model has it.
 *
 * @param name its name
 * @param properties those of its named properties that are plain numbers; of a table, the first
 *     row's
 * @param sets the mesh's sets whose elements are made of it
 * @param addresses the numbers that a field can address by position, in the file's order; of a
 *     table, the first row's
 */
public record Material(
    String name,
    Map<MaterialProperty, Double> properties,
    List<String> sets,
    Map<String, Double> addresses) {
  /** Copies the collections. */
  public Material {
    properties = Map.copyOf(properties);
    sets = List.copyOf(sets);
    addresses = Collections.unmodifiableMap(new LinkedHashMap<>(addresses));
  }

  /** One without addresses. */
  public Material(String name, Map<MaterialProperty, Double> properties, List<String> sets) {
    this(name, properties, sets, Map.of());
  }

  /** The indices of those of a mesh's elements that are made of it, ascending. */
  public int[] elementsIn(Mesh mesh) {
    BitSet elements = new BitSet();
    sets.forEach(set -> Arrays.stream(mesh.set(set)).forEach(elements::set));
    return elements.stream().toArray();
  }
}
