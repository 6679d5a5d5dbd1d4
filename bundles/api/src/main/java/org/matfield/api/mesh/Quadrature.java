package org.matfield.api.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A product Gauss rule with one shape's functions and their derivatives tabulated at its points.
 */
final class Quadrature {
  private final int dimension;
  private final int nodeCount;
  private final double[] weights;

  /** By point: the shape functions, then their derivatives along each axis of the cube. */
  private final double[][][] functions;

  Quadrature(ElementShape shape, int order) {
    dimension = shape.dimension();
    nodeCount = shape.nodeCount();
    ReferenceCell cell = ReferenceCell.of(shape);
    List<int[]> monomials = cell.monomials(nodeCount);
    double[][] coefficients = shapeFunctions(cell, monomials);
    GaussLegendre rule = new GaussLegendre(order);
    weights = new double[(int) Math.pow(order, dimension)];
    functions = new double[weights.length][1 + dimension][nodeCount];
    for (int point = 0; point < weights.length; point++) {
      double[] at = new double[3];
      weights[point] = 1;
      for (int axis = 0, rest = point; axis < dimension; axis++, rest /= order) {
        at[axis] = rule.points[rest % order];
        weights[point] *= rule.weights[rest % order];
      }
      for (int row = 0; row <= dimension; row++) {
        for (int m = 0; m < nodeCount; m++) {
          double term = monomial(monomials.get(m), at, row - 1);
          for (int node = 0; node < nodeCount; node++) {
            functions[point][row][node] += coefficients[m][node] * term;
          }
        }
      }
    }
  }

  /**
   * The rule that gives a solid's volume and centroid exactly, and a curved line's or surface's
   * closely.
   */
  static Quadrature forCentroid(ElementShape shape) {
    boolean linear = shape.nodeCount() == ReferenceCell.of(shape).cornerCount();
    return new Quadrature(shape, (shape.dimension() == 3 ? 2 : 3) * (linear ? 1 : 2));
  }

  /**
   * Maps the rule onto an element.
   *
   * @param nodes x, y and z of each node
   * @return x, y, z and weight of each point; a solid's weights are negative where it is inside out
   */
  double[] points(double[] nodes) {
    double[] points = new double[4 * weights.length];
    double[] frame = new double[12];
    for (int point = 0; point < weights.length; point++) {
      for (int row = 0; row <= dimension; row++) {
        double[] function = functions[point][row];
        double x = 0;
        double y = 0;
        double z = 0;
        for (int node = 0; node < nodeCount; node++) {
          x += function[node] * nodes[3 * node];
          y += function[node] * nodes[3 * node + 1];
          z += function[node] * nodes[3 * node + 2];
        }
        frame[3 * row] = x;
        frame[3 * row + 1] = y;
        frame[3 * row + 2] = z;
      }
      System.arraycopy(frame, 0, points, 4 * point, 3);
      points[4 * point + 3] = weights[point] * measure(frame, dimension);
    }
    return points;
  }

  /** The length, area or signed volume spanned by the vectors that start at index 3, 6 and 9. */
  static double measure(double[] v, int dimension) {
    if (dimension == 1) {
      return Math.sqrt(v[3] * v[3] + v[4] * v[4] + v[5] * v[5]);
    }
    double x = v[4] * v[8] - v[5] * v[7];
    double y = v[5] * v[6] - v[3] * v[8];
    double z = v[3] * v[7] - v[4] * v[6];
    return dimension == 2 ? Math.sqrt(x * x + y * y + z * z) : x * v[9] + y * v[10] + z * v[11];
  }

  /** A monomial's value, or its derivative along the given axis if that is not negative. */
  private static double monomial(int[] exponents, double[] at, int slopeAxis) {
    double product = 1;
    for (int axis = 0; axis < 3; axis++) {
      int power = exponents[axis];
      product *=
          axis == slopeAxis
              ? power * Math.pow(at[axis], Math.max(0, power - 1))
              : Math.pow(at[axis], power);
    }
    return product;
  }

  /**
   * Inverts the Vandermonde matrix: entry [m][node] is monomial m's part in that node's function.
   */
  private static double[][] shapeFunctions(ReferenceCell cell, List<int[]> monomials) {
    int n = monomials.size();
    double[][] rows = new double[n][2 * n];
    for (int node = 0; node < n; node++) {
      double[] position = cell.position(node);
      for (int m = 0; m < n; m++) {
        rows[node][m] = monomial(monomials.get(m), position, -1);
      }
      rows[node][n + node] = 1;
    }
    for (int m = 0; m < n; m++) {
      int column = m;
      Arrays.sort(rows, m, n, Comparator.comparingDouble(row -> -Math.abs(row[column])));
      double[] pivot = rows[m];
      for (int i = 0; i < n; i++) {
        double factor = i == m ? 0 : rows[i][m] / pivot[m];
        for (int j = 0; j < 2 * n; j++) {
          rows[i][j] -= factor * pivot[j];
        }
      }
    }
    double[][] inverse = new double[n][n];
    for (int m = 0; m < n; m++) {
      for (int node = 0; node < n; node++) {
        inverse[m][node] = rows[m][n + node] / rows[m][m];
      }
    }
    return inverse;
  }
}
