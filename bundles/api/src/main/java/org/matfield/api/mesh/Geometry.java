package org.matfield.api.mesh;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Integrates over elements. It works relative to each element's first node, so distant origins cost
 * no digits.
 */
final class Geometry {
  private record Rule(ElementShape shape, int order) {}

  private static final Map<Rule, Quadrature> RULES = new ConcurrentHashMap<>();
  private static final Map<ElementShape, Quadrature> CENTROID_RULES = new ConcurrentHashMap<>();

  private Geometry() {}

  /**
   * Stores an element's centroid and volume in four entries of {@code into}.
   *
   * @param nodes x, y and z of each node; overwritten
   */
  static void measure(ElementShape shape, double[] nodes, double[] into, int at) {
    System.arraycopy(nodes, 0, into, at, 3);
    int count = shape.nodeCount();
    moveToOrigin(nodes, count);
    double volume = 0;
    if (count == shape.dimension() + 1) {
      int factorial = shape.dimension() == 3 ? 6 : shape.dimension();
      volume = Quadrature.measure(nodes, shape.dimension()) / factorial;
    } else {
      double[] points =
          CENTROID_RULES.computeIfAbsent(shape, Quadrature::forCentroid).points(nodes);
      double[] moments = new double[3];
      for (int i = 0; i < points.length; i += 4) {
        volume += points[i + 3];
        for (int axis = 0; axis < 3; axis++) {
          moments[axis] += points[i + 3] * points[i + axis];
        }
      }
      if (Math.abs(volume) > 1e-12 * Math.pow(reach(nodes, count), shape.dimension())) {
        for (int axis = 0; axis < 3; axis++) {
          into[at + axis] += moments[axis] / volume;
        }
        into[at + 3] = Math.abs(volume);
        return;
      }
    }
    // The mean of the nodes is the centroid of a simplex, and stands in for that of a collapsed
    // element.
    for (int axis = 0; axis < 3; axis++) {
      double sum = 0;
      for (int node = 1; node < count; node++) {
        sum += nodes[3 * node + axis];
      }
      into[at + axis] += sum / count;
    }
    into[at + 3] = Math.abs(volume);
  }

  /** Implements {@link Mesh#quadrature}. */
  static double[] quadrature(Mesh mesh, int element, int order) {
    ElementShape shape = mesh.shape(element);
    if (shape == ElementShape.POINT || mesh.volume(element) == 0 || order == 1) {
      return new double[] {
        mesh.centroid(element, 0), mesh.centroid(element, 1), mesh.centroid(element, 2), 1
      };
    }
    int[] nodes =
        IntStream.range(0, mesh.nodeCount(element)).map(i -> mesh.node(element, i)).toArray();
    double[] origin = new double[3];
    double[] points;
    if (shape.isVariable()) {
      points =
          new Simplices(shape, nodes, mesh.faces(element), i -> mesh.coordinate(i / 3, i % 3))
              .points(order);
    } else {
      double[] coordinates = new double[3 * nodes.length];
      Arrays.setAll(coordinates, i -> mesh.coordinate(nodes[i / 3], i % 3));
      System.arraycopy(coordinates, 0, origin, 0, 3);
      moveToOrigin(coordinates, nodes.length);
      points = rule(shape, order).points(coordinates);
    }
    double volume = 0;
    for (int i = 3; i < points.length; i += 4) {
      volume += points[i];
    }
    for (int i = 0; i < points.length; i++) {
      points[i] = i % 4 == 3 ? points[i] / volume : points[i] + origin[i % 4];
    }
    return points;
  }

  static Quadrature rule(ElementShape shape, int order) {
    return RULES.computeIfAbsent(new Rule(shape, order), rule -> new Quadrature(shape, order));
  }

  private static void moveToOrigin(double[] nodes, int count) {
    for (int node = count - 1; node >= 0; node--) {
      nodes[3 * node] -= nodes[0];
      nodes[3 * node + 1] -= nodes[1];
      nodes[3 * node + 2] -= nodes[2];
    }
  }

  private static double reach(double[] nodes, int count) {
    double reach = 0;
    for (int i = 0; i < 3 * count; i++) {
      reach = Math.max(reach, Math.abs(nodes[i]));
    }
    return reach;
  }
}
