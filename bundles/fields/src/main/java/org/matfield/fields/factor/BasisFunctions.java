package org.matfield.fields.factor;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.matfield.fields.covariance.Covariance;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Matrix;

/**
 * Functions over the indices of a covariance, each a combination of the rows of a basis. The basis
 * is either stored, or is the covariance with a few centres, which is computed tile by tile and
 * never kept.
 */
final class BasisFunctions {
  private static final int TILE = 256;

  /** Partial sums are fixed in number, so that their total does not depend on the threads. */
  private static final int PARTS = 8;

  private final Basis basis;
  private final int size;

  /** A row for each shape; if null, the shapes are the basis itself. */
  private final @Nullable Matrix coefficients;

  private sealed interface Basis {
    int rows();

    /** The basis at some indices, perhaps in the given scratch array. */
    Matrix at(int[] indices, double[] scratch);
  }

  private record Stored(Matrix values) implements Basis {
    @Override
    public int rows() {
      return values.rows();
    }

    @Override
    public Matrix at(int[] indices, double[] scratch) {
      boolean run = IntStream.range(0, indices.length).allMatch(i -> indices[i] == indices[0] + i);
      return run ? values.columnRange(indices[0], indices.length) : values.select(indices);
    }
  }

  private static final class Centred implements Basis {
    private final Covariance covariance;
    private final int[] centres;

    Centred(Covariance covariance, int[] centres) {
      this.covariance = covariance;
      this.centres = centres;
    }

    @Override
    public int rows() {
      return centres.length;
    }

    @Override
    public Matrix at(int[] indices, double[] scratch) {
      return covariance
          .columns(indices)
          .fill(centres, Matrix.wrap(scratch, centres.length, indices.length));
    }
  }

  /**
   * Receives the shapes' values at a run of the indices asked for, on any thread. The matrix is
   * then reused.
   */
  @FunctionalInterface
  interface TileConsumer {
    void accept(int from, Matrix values);
  }

  private BasisFunctions(Basis basis, int size, @Nullable Matrix coefficients) {
    this.basis = basis;
    this.size = size;
    this.coefficients = coefficients;
  }

  /** The rows of a matrix. */
  static BasisFunctions stored(Matrix rows) {
    return new BasisFunctions(new Stored(rows), rows.columns(), null);
  }

  /** The covariance with each of some centres. */
  static BasisFunctions around(Covariance covariance, int[] centres) {
    return new BasisFunctions(new Centred(covariance, centres), covariance.size(), null);
  }

  /** The number of shapes. */
  int count() {
    return coefficients == null ? basis.rows() : coefficients.rows();
  }

  /** The number of indices. */
  int size() {
    return size;
  }

  long bytes() {
    return 8L * basis.rows() * (count() + (basis instanceof Stored ? size : 0));
  }

  /** The first shapes. */
  BasisFunctions first(int count) {
    if (coefficients == null && basis instanceof Stored stored) {
      return stored(stored.values().rowRange(0, count));
    }
    return new BasisFunctions(basis, size, requireNonNull(coefficients).rowRange(0, count));
  }

  /** A shape for each row of a matrix, combined from these by that row. */
  BasisFunctions combined(Matrix rows, Backend backend) {
    return new BasisFunctions(
        basis, size, coefficients == null ? rows : backend.multiply(rows, coefficients));
  }

  /**
   * The same shapes, computed once and stored if their basis is much larger and there is memory to
   * spare.
   */
  BasisFunctions storedIfCostly(Workspace workspace) {
    if (basis instanceof Stored
        || basis.rows() < 3 * count()
        || !workspace.canSpare(8.0 * count() * size)) {
      return this;
    }
    return stored(at(IntStream.range(0, size).toArray(), workspace.backend()));
  }

  /** The shapes at some indices, one a row. */
  Matrix at(int[] indices, Backend backend) {
    Matrix values = new Matrix(count(), indices.length);
    run(
        indices.length,
        i -> indices[i],
        parts(indices.length),
        backend,
        part -> (from, tile) -> values.columnRange(from, tile.columns()).setAll(tile));
    return values;
  }

  /** Evaluates the shapes at every index. */
  void forEachTile(Backend backend, TileConsumer consumer) {
    run(size, i -> i, parts(size), backend, part -> consumer);
  }

  /** The weighted inner products of the shapes with each other. */
  Matrix gram(RepresentativeSites.Rule rule, Backend backend) {
    return innerProducts(this, rule, backend);
  }

  /** The weighted inner products of these shapes, one a row, with others. */
  Matrix innerProducts(BasisFunctions others, RepresentativeSites.Rule rule, Backend backend) {
    Matrix[] sums = new Matrix[PARTS];
    Arrays.setAll(sums, part -> new Matrix(count(), others.count()));
    Backend serial = backend.serial();
    run(
        rule.indices.length,
        i -> rule.indices[i],
        PARTS,
        backend,
        part -> {
          Tiles otherTiles = others.new Tiles(serial);
          return (from, tile) -> {
            int to = from + tile.columns();
            Matrix other =
                others.equals(this)
                    ? tile
                    : otherTiles.at(Arrays.copyOfRange(rule.indices, from, to));
            serial.multiplyAdd(
                tile.scaleColumns(Arrays.copyOfRange(rule.weights, from, to)),
                other.transposed(),
                sums[part]);
          };
        });
    return Matrix.of(
        count(),
        others.count(),
        (i, j) -> {
          double total = 0;
          for (Matrix sum : sums) {
            total += sum.get(i, j);
          }
          return total;
        });
  }

  private static int parts(int indices) {
    return Math.max(PARTS, indices / (64 * TILE));
  }

  private void run(
      int total,
      IntUnaryOperator indexAt,
      int parts,
      Backend backend,
      IntFunction<TileConsumer> consumers) {
    int tiles = (total + TILE - 1) / TILE;
    int span = TILE * ((tiles + parts - 1) / parts);

    backend
        .parallel()
        .forEachTile(
            total,
            span,
            (start, length) -> {
              TileConsumer consumer = consumers.apply(start / span);
              Tiles evaluator = new Tiles(backend.serial());
              for (int from = start; from < start + length; from += TILE) {
                consumer.accept(
                    from,
                    evaluator.at(
                        IntStream.range(from, Math.min(from + TILE, start + length))
                            .map(indexAt)
                            .toArray()));
              }
            });
  }

  /** Evaluates the shapes one tile after another in the same memory. One thread uses it. */
  private final class Tiles {
    private final Backend serial;
    private double[] scratch = new double[0];
    private double[] product = new double[0];

    Tiles(Backend serial) {
      this.serial = serial;
    }

    Matrix at(int[] indices) {
      if (scratch.length == 0) {
        scratch = new double[basis instanceof Stored ? 1 : basis.rows() * TILE];
        product = new double[coefficients == null ? 0 : count() * TILE];
      }
      Matrix tile = basis.at(indices, scratch);
      if (coefficients == null) {
        return tile;
      }
      Arrays.fill(product, 0);
      Matrix values = Matrix.wrap(product, count(), indices.length);
      serial.multiplyAdd(coefficients, tile, values);
      return values;
    }
  }
}
