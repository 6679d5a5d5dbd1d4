package org.matfield.api.mesh;

import java.util.List;
import org.matfield.api.InputException;

/**
 * An immutable set of elements. Elements and nodes are indexed from 0, in the order of every array
 * that matfield returns; axes 0, 1 and 2 are x, y and z. "Volume" means length for a line and area
 * for a surface.
 */
public sealed interface Mesh permits StoredMesh, Grid, Selection {
  /** Starts an empty mesh. */
  static MeshBuilder builder() {
    return new MeshBuilder();
  }

  /** The number of elements. */
  int size();

  /** The user's own number for an element. */
  long id(int element);

  /** The shape of an element. */
  ElementShape shape(int element);

  /** One coordinate of an element's centre of volume. */
  double centroid(int element, int axis);

  /** An element's length, area or volume, without any section thickness. */
  double volume(int element);

  /** The number of nodes, including those that no element of a selection uses. */
  int nodeCount();

  /** The number of an element's nodes. */
  default int nodeCount(int element) {
    return shape(element).nodeCount();
  }

  /**
   * A solid's faces, or a surface element as one face, each as the indices of the corners round it.
   * Lines and points have none.
   */
  default int[][] faces(int element) {
    return Faces.of(shape(element), nodeCount(element), position -> node(element, position));
  }

  /**
   * The name of the part instance that an element is in, or an empty string. Ids start afresh in
   * each instance.
   */
  default String instance(int element) {
    return "";
  }

  /** An element's id, after its instance and a dot if it is in one. */
  default String label(int element) {
    return (instance(element).isEmpty() ? "" : instance(element) + ".") + id(element);
  }

  /** The number of plies in an element's section; 1 unless it is a laminate. */
  default int plies(int element) {
    return 1;
  }

  /** The index of an element's node, in the order that {@link ElementShape} describes. */
  int node(int element, int position);

  /** One coordinate of a node. */
  double coordinate(int node, int axis);

  /** The names of the element sets. */
  List<String> setNames();

  /**
   * The elements of a set, or else of a material, ascending. Letter case matters only where two
   * names differ in nothing else.
   *
   * @throws InputException if there is no such set
   */
  int[] set(String name);

  /** An element's index in the mesh that this one was first selected from. */
  default int sourceIndex(int element) {
    return element;
  }

  /** The highest dimension of any element. */
  default int dimension() {
    int highest = 0;
    for (int element = 0; element < size() && highest < 3; element++) {
      highest = Math.max(highest, shape(element).dimension());
    }
    return highest;
  }

  /**
   * The elements of the given sets or, if none is given, those of the highest dimension.
   *
   * @throws InputException if a set is unknown or the selection is empty
   */
  default Mesh select(List<String> sets) {
    return Selection.of(this, sets);
  }

  /**
   * A rule for averaging over an element.
   *
   * @param order Gauss points along each of the element's axes; 1 gives the centroid
   * @return x, y, z and weight of each point; the weights sum to 1
   */
  default double[] quadrature(int element, int order) {
    return Geometry.quadrature(this, element, order);
  }
}
