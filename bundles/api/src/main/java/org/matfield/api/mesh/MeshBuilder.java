package org.matfield.api.mesh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Collects nodes, elements and sets, and computes centroids and volumes. Not thread-safe. */
public final class MeshBuilder {
  /** Stands for a node of a quadratic element that is not a corner and has been left out. */
  public static final int NO_NODE = -1;

  private double[] coordinates = new double[48];
  private int nodeCount;
  private long[] ids = new long[16];
  private ElementShape[] shapes = new ElementShape[16];
  private int[] offsets = new int[16];
  private double[] geometry = new double[64];
  private int size;
  private int[] connectivity = new int[64];
  private int connections;
  private int[] plies = new int[0];
  private final Map<String, int[]> sets = new LinkedHashMap<>();
  private final Map<String, int[]> materials = new LinkedHashMap<>();
  private final Map<Integer, int[][]> polyhedra = new HashMap<>();
  private final NavigableMap<Integer, String> instances = new TreeMap<>();
  private final double[] corners = new double[3 * ElementShape.HEXAHEDRON27.nodeCount()];

  MeshBuilder() {}

  /**
   * Makes room for about so many nodes, elements and nodes of elements in all. It only saves time
   * and memory.
   */
  public MeshBuilder reserve(int nodes, int elements, int nodesOfElements) {
    coordinates =
        Arrays.copyOf(coordinates, Math.max(coordinates.length, Math.multiplyExact(3, nodes)));
    resize(Math.max(ids.length, elements));
    connectivity = Arrays.copyOf(connectivity, Math.max(connectivity.length, nodesOfElements));
    return this;
  }

  /** Adds a node with finite coordinates and returns its index. */
  public int addNode(double x, double y, double z) {
    if (!Double.isFinite(x) || !Double.isFinite(y) || !Double.isFinite(z)) {
      throw new IllegalArgumentException(
          "node " + nodeCount + " is at (" + x + ", " + y + ", " + z + ")");
    }
    if (3 * nodeCount == coordinates.length) {
      coordinates = Arrays.copyOf(coordinates, Math.multiplyExact(2, coordinates.length));
    }
    coordinates[3 * nodeCount] = x;
    coordinates[3 * nodeCount + 1] = y;
    coordinates[3 * nodeCount + 2] = z;
    return nodeCount++;
  }

  /** One coordinate of a node that has been added. */
  public double coordinate(int node, int axis) {
    return coordinates[3 * Objects.checkIndex(node, nodeCount) + Objects.checkIndex(axis, 3)];
  }

  /**
   * Adds an element of any shape but a polyhedron, and returns its index.
   *
   * @param nodes indices from {@link #addNode}, or {@link #NO_NODE} where an edge is straight.
   *     Those beyond a fixed shape's count are ignored
   */
  public int addElement(long id, ElementShape shape, int... nodes) {
    int count = shape.nodeCount();
    Objects.checkFromIndexSize(0, count, nodes.length);
    if (shape == ElementShape.POLYHEDRON) {
      throw new IllegalArgumentException("a polyhedron needs its faces; use addPolyhedron");
    }
    if (shape.isVariable()) {
      return addFaceted(
          id, shape, nodes, Faces.of(shape, nodes.length, position -> nodes[position]));
    }
    for (int i = 0; i < count; i++) {
      if (nodes[i] == NO_NODE && i >= shape.cornerCount()) {
        return addIncomplete(id, shape, Arrays.copyOf(nodes, count));
      }
      int from = 3 * Objects.checkIndex(nodes[i], nodeCount);
      corners[3 * i] = coordinates[from];
      corners[3 * i + 1] = coordinates[from + 1];
      corners[3 * i + 2] = coordinates[from + 2];
    }
    int element = store(id, shape, nodes, count);
    if (shape == ElementShape.POINT) {
      System.arraycopy(corners, 0, geometry, 4 * element, 3);
      geometry[4 * element + 3] = 1;
    } else {
      Geometry.measure(shape, corners, geometry, 4 * element);
    }
    return element;
  }

  /** An element with only corners is linear. Any other gets a new node for each that it lacks. */
  private int addIncomplete(long id, ElementShape shape, int[] nodes) {
    ReferenceCell cell = ReferenceCell.of(shape);
    int given = nodes.length;
    while (nodes[given - 1] == NO_NODE) {
      given--;
    }
    if (given == cell.cornerCount()) {
      return addElement(id, cell.linearShape(), nodes);
    }
    for (int i = cell.cornerCount(); i < nodes.length; i++) {
      if (nodes[i] == NO_NODE) {
        double[] mean = new double[3];
        int[] parents = cell.parents(i);
        for (int k = 0; k < 3 * parents.length; k++) {
          mean[k % 3] += coordinates[3 * nodes[parents[k / 3]] + k % 3] / parents.length;
        }
        nodes[i] = addNode(mean[0], mean[1], mean[2]);
      }
    }
    return addElement(id, shape, nodes);
  }

  /**
   * Adds a polyhedron and returns its index.
   *
   * @param faces the indices of the nodes round each face, in either direction
   */
  public int addPolyhedron(long id, int[][] faces) {
    if (faces.length == 0 || Arrays.stream(faces).anyMatch(face -> face.length < 3)) {
      throw new IllegalArgumentException(
          "polyhedron " + id + " needs faces of three or more nodes");
    }
    int[][] alike = Faces.turnedAlike(faces);
    int element =
        addFaceted(
            id,
            ElementShape.POLYHEDRON,
            Arrays.stream(faces).flatMapToInt(Arrays::stream).distinct().toArray(),
            alike);
    polyhedra.put(element, alike);
    return element;
  }

  private int addFaceted(long id, ElementShape shape, int[] nodes, int[][] faces) {
    Arrays.stream(nodes).forEach(node -> Objects.checkIndex(node, nodeCount));
    int element = store(id, shape, nodes, nodes.length);
    new Simplices(shape, nodes, faces, i -> coordinates[i]).measure(geometry, 4 * element);
    return element;
  }

  private int store(long id, ElementShape shape, int[] nodes, int count) {
    if (size == ids.length) {
      resize(Math.multiplyExact(2, size));
    }
    if (connections + count > connectivity.length) {
      connectivity =
          Arrays.copyOf(
              connectivity,
              Math.addExact(connectivity.length, Math.max(count, connectivity.length)));
    }
    System.arraycopy(nodes, 0, connectivity, connections, count);
    ids[size] = id;
    shapes[size] = shape;
    offsets[size] = connections;
    connections += count;
    return size++;
  }

  /** Puts the elements that follow in a part instance, or in none if the name is empty. */
  public MeshBuilder startInstance(String name) {
    instances.put(size, name);
    return this;
  }

  /** Adds a point that stands for the given volume, and returns its index as an element. */
  public int addPoint(long id, double x, double y, double z, double volume) {
    if (!Double.isFinite(volume) || volume < 0) {
      throw new IllegalArgumentException("point " + id + " has volume " + volume);
    }
    int element = addElement(id, ElementShape.POINT, addNode(x, y, z));
    geometry[4 * element + 3] = volume;
    return element;
  }

  /** Adds elements, by index, to a set, which is created if it is new. */
  public MeshBuilder addToSet(String name, int... elements) {
    return addTo(sets, name, elements);
  }

  /**
   * Adds elements, by index, to those of a material. Its name then selects them as a set's would,
   * unless a set has that name too, but it is not among {@link Mesh#setNames}.
   */
  public MeshBuilder addToMaterial(String name, int... elements) {
    return addTo(materials, name, elements);
  }

  private MeshBuilder addTo(Map<String, int[]> groups, String name, int[] elements) {
    for (int element : elements) {
      Objects.checkIndex(element, size);
    }
    int[] before = groups.getOrDefault(name, new int[0]);
    int[] members = Arrays.copyOf(before, before.length + elements.length);
    System.arraycopy(elements, 0, members, before.length, elements.length);
    Arrays.sort(members);
    int distinct = 0;
    for (int member : members) {
      if (distinct == 0 || member != members[distinct - 1]) {
        members[distinct++] = member;
      }
    }
    groups.put(name, Arrays.copyOf(members, distinct));
    return this;
  }

  /** Says that an element is a laminate of so many plies. */
  public MeshBuilder setPlies(int element, int count) {
    if (Objects.checkIndex(element, size) >= plies.length) {
      plies = Arrays.copyOf(plies, ids.length);
    }
    plies[element] = count;
    return this;
  }

  /** The mesh of everything added so far. */
  public Mesh build() {
    // A full array can be shared, since adding to it would replace it.
    if (size < ids.length && size > 0) {
      resize(size);
    }
    return new StoredMesh(
        3 * nodeCount == coordinates.length
            ? coordinates
            : Arrays.copyOf(coordinates, 3 * nodeCount),
        size == 0 ? new long[0] : ids,
        shapes,
        offsets,
        connections == connectivity.length
            ? connectivity
            : Arrays.copyOf(connectivity, connections),
        geometry,
        new LinkedHashMap<>(sets),
        new LinkedHashMap<>(materials),
        new HashMap<>(polyhedra),
        new TreeMap<>(instances),
        plies.clone());
  }

  private void resize(int capacity) {
    ids = Arrays.copyOf(ids, capacity);
    shapes = Arrays.copyOf(shapes, capacity);
    offsets = Arrays.copyOf(offsets, capacity);
    geometry = Arrays.copyOf(geometry, Math.multiplyExact(4, capacity));
  }
}
