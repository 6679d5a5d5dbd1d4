package org.matfield.numerics;

import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * Leading eigenpairs with every copy of a repeated eigenvalue. One Lanczos sequence sees only one
 * direction of each eigenspace, so after a solve the operator is searched again with the vectors
 * found projected out.
 */
final class Lanczos {
  private static final double TOLERANCE = 1e-12;
  private static final double SEARCH_TOLERANCE = 1e-3;
  private static final long START_SEED = 1950;

  private final Backend backend;
  private final ArpackRoutines arpack;
  private final int order;
  private final BiConsumer<double[], double[]> operator;

  Lanczos(
      Backend backend, ArpackRoutines arpack, int order, BiConsumer<double[], double[]> operator) {
    this.backend = backend;
    this.arpack = arpack;
    this.order = order;
    this.operator = operator;
  }

  Eigenpairs solve(int count) {
    if (count < 1 || 3L * count > order) {
      throw new IllegalArgumentException(
          count + " eigenpairs of order " + order + " are not for Lanczos");
    }
    Eigenpairs found = arpack.largest(count, TOLERANCE, start(0), operator);
    for (int round = 1; round <= count; round++) {
      double[] values = found.values();
      BiConsumer<double[], double[]> deflated = deflated(found);
      double next = arpack.largest(1, SEARCH_TOLERANCE, start(round), deflated).values()[0];
      if (next <= values[count - 1] + 1e-9 * values[0]) {
        break;
      }
      found = merged(found, arpack.largest(1, TOLERANCE, start(round), deflated));
    }
    return found;
  }

  private double[] start(int round) {
    return RandomStream.of(START_SEED, round).normals(order);
  }

  /** The operator with the eigenvalues found moved to zero. */
  private BiConsumer<double[], double[]> deflated(Eigenpairs found) {
    Matrix vectors = found.vectors();
    double[] values = found.values();
    return (x, y) -> {
      operator.accept(x, y);
      double[] parts = new double[values.length];
      backend.multiply(vectors, x, parts);
      Arrays.setAll(parts, i -> -values[i] * parts[i]);
      backend.multiplyAdd(Matrix.wrap(parts, 1, parts.length), vectors, Matrix.wrap(y, 1, order));
    };
  }

  private Eigenpairs merged(Eigenpairs found, Eigenpairs one) {
    int count = found.values().length;
    double[] values = Arrays.copyOf(found.values(), count + 1);
    values[count] = one.values()[0];
    Matrix vectors = new Matrix(count + 1, order);
    vectors.rowRange(0, count).setAll(found.vectors());
    vectors.setRow(count, one.vectors().row(0));
    return new Eigenpairs(values, vectors);
  }
}
