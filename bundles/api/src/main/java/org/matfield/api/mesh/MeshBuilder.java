package org.matfield.api.mesh;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Collects nodes, elements and sets, and computes centroids and volumes. Not thread-safe. */
public final class MeshBuilder {
  private double[] coordinates = new double[48];
  private int nodeCount;
  private long[] ids = new long[16];
  private ElementShape[] shapes = new ElementShape[16];
  private int[] offsets = new int[16];
  private double[] geometry = new double[64];
  private int size;
  private int[] connectivity = new int[64];
  private int connections;
  private final Map<String, int[]> sets = new LinkedHashMap<>();
  private final double[] corners = new double[3 * ElementShape.HEXAHEDRON27.nodeCount()];

  MeshBuilder() {}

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

  /**
   * Adds an element and returns its index.
   *
   * @param nodes indices from {@link #addNode}; those beyond the shape's count are ignored
   */
  public int addElement(long id, ElementShape shape, int... nodes) {
    int count = shape.nodeCount();
    Objects.checkFromIndexSize(0, count, nodes.length);
    for (int i = 0; i < count; i++) {
      int from = 3 * Objects.checkIndex(nodes[i], nodeCount);
      corners[3 * i] = coordinates[from];
      corners[3 * i + 1] = coordinates[from + 1];
      corners[3 * i + 2] = coordinates[from + 2];
    }
    if (size == ids.length) {
      resize(Math.multiplyExact(2, size));
    }
    if (connections + count > connectivity.length) {
      connectivity = Arrays.copyOf(connectivity, Math.multiplyExact(2, connectivity.length));
    }
    System.arraycopy(nodes, 0, connectivity, connections, count);
    ids[size] = id;
    shapes[size] = shape;
    offsets[size] = connections;
    connections += count;
    if (shape == ElementShape.POINT) {
      System.arraycopy(corners, 0, geometry, 4 * size, 3);
      geometry[4 * size + 3] = 1;
    } else {
      Geometry.measure(shape, corners, geometry, 4 * size);
    }
    return size++;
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
    for (int element : elements) {
      Objects.checkIndex(element, size);
    }
    int[] before = sets.getOrDefault(name, new int[0]);
    int[] members = Arrays.copyOf(before, before.length + elements.length);
    System.arraycopy(elements, 0, members, before.length, elements.length);
    Arrays.sort(members);
    int distinct = 0;
    for (int member : members) {
      if (distinct == 0 || member != members[distinct - 1]) {
        members[distinct++] = member;
      }
    }
    sets.put(name, Arrays.copyOf(members, distinct));
    return this;
  }

  /** The mesh of everything added so far. */
  public Mesh build() {
    return new StoredMesh(
        Arrays.copyOf(coordinates, 3 * nodeCount),
        Arrays.copyOf(ids, size),
        Arrays.copyOf(shapes, size),
        Arrays.copyOf(offsets, size),
        Arrays.copyOf(connectivity, connections),
        Arrays.copyOf(geometry, 4 * size),
        new LinkedHashMap<>(sets));
  }

  private void resize(int capacity) {
    ids = Arrays.copyOf(ids, capacity);
    shapes = Arrays.copyOf(shapes, capacity);
    offsets = Arrays.copyOf(offsets, capacity);
    geometry = Arrays.copyOf(geometry, Math.multiplyExact(4, capacity));
  }
}
