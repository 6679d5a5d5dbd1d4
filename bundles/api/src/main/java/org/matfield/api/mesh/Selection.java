package org.matfield.api.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.matfield.api.InputException;

/** A view of some of a mesh's elements. */
final class Selection implements Mesh {
  private final Mesh whole;
  private final int[] elements;

  private Selection(Mesh whole, int[] elements) {
    this.whole = whole;
    this.elements = elements;
  }

  static Mesh of(Mesh whole, List<String> sets) {
    BitSet chosen = new BitSet();
    if (sets.isEmpty()) {
      int dimension = whole.dimension();
      for (int element = 0; element < whole.size(); element++) {
        chosen.set(element, whole.shape(element).dimension() == dimension);
      }
    }
    for (String name : sets) {
      Arrays.stream(whole.set(name)).forEach(chosen::set);
    }
    if (chosen.isEmpty()) {
      throw InputException.atKey(
          "sets",
          "no element that can carry a field is in "
              + (sets.isEmpty() ? "the mesh" : sets)
              + ". Choose a set of solids, shells or beams.");
    }
    return chosen.cardinality() == whole.size()
        ? whole
        : new Selection(whole, chosen.stream().toArray());
  }

  @Override
  public int size() {
    return elements.length;
  }

  @Override
  public long id(int element) {
    return whole.id(elements[element]);
  }

  @Override
  public ElementShape shape(int element) {
    return whole.shape(elements[element]);
  }

  @Override
  public double centroid(int element, int axis) {
    return whole.centroid(elements[element], axis);
  }

  @Override
  public double volume(int element) {
    return whole.volume(elements[element]);
  }

  @Override
  public int nodeCount() {
    return whole.nodeCount();
  }

  @Override
  public int node(int element, int position) {
    return whole.node(elements[element], position);
  }

  @Override
  public double coordinate(int node, int axis) {
    return whole.coordinate(node, axis);
  }

  @Override
  public List<String> setNames() {
    return whole.setNames();
  }

  @Override
  public int[] set(String name) {
    return Arrays.stream(whole.set(name))
        .map(member -> Arrays.binarySearch(elements, member))
        .filter(index -> index >= 0)
        .toArray();
  }

  @Override
  public int sourceIndex(int element) {
    return whole.sourceIndex(elements[element]);
  }

  @Override
  public int nodeCount(int element) {
    return whole.nodeCount(elements[element]);
  }

  @Override
  public int[][] faces(int element) {
    return whole.faces(elements[element]);
  }

  @Override
  public String instance(int element) {
    return whole.instance(elements[element]);
  }

  @Override
  public int plies(int element) {
    return whole.plies(elements[element]);
  }
}
