package org.matfield.numerics;

import dev.ludovic.netlib.blas.BLAS;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * Linear algebra on the fastest code at hand: the system's libraries, else the Vector API, else
 * plain Java. Work is cut into the same tiles whatever the number of threads, so threads never
 * change a result.
 */
public final class Backend {
  private static final long WORK_FOR_THREADS = 4_000_000;

  private final Kernels kernels;
  private final boolean nativeSolvers;
  private final Parallel parallel;

  private Backend(Kernels kernels, boolean nativeSolvers, Parallel parallel) {
    this.kernels = kernels;
    this.nativeSolvers = nativeSolvers;
    this.parallel = parallel;
  }

  /** Plain Java, which needs no loading or warming up and so is quickest for small problems. */
  public static Backend plain(Parallel parallel) {
    return new Backend(new PlainKernels(), false, parallel);
  }

  /** The fastest back end for large problems. */
  public static Backend fastest(boolean nativeLibraries, Parallel parallel) {

    BLAS blas = nativeLibraries ? SystemLibraries.Blas.INSTANCE : null;
    return new Backend(
        blas == null ? javaKernels() : new NativeKernels(blas), nativeLibraries, parallel);
  }

  private static Kernels javaKernels() {
    try {
      return Class.forName("org.matfield.numerics.VectorKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError noVectorApi) {
      return new PlainKernels();
    }
  }

  /** What does the products and the dense eigenproblems. */
  public String description() {
    return kernels.name()
        + ", "
        + (nativeSolvers && SystemLibraries.Lapack.INSTANCE != null ? "system LAPACK" : "EJML");
  }

  /** The threads. */
  public Parallel parallel() {
    return parallel;
  }

  /** The same back end on the calling thread alone, for use inside a parallel task. */
  public Backend serial() {
    return new Backend(kernels, nativeSolvers, Parallel.SERIAL);
  }

  /** The product of two matrices. */
  public Matrix multiply(Matrix a, Matrix b) {
    Matrix product = new Matrix(a.rows(), b.columns());
    multiplyAdd(a, b, product);
    return product;
  }

  /** Adds a·b to c, which must be stored by rows and share no entry with them. */
  public void multiplyAdd(Matrix a, Matrix b, Matrix c) {
    if (a.columns() != b.rows()
        || a.rows() != c.rows()
        || b.columns() != c.columns()
        || c.columnStep != 1) {
      throw new IllegalArgumentException("the matrices of a product do not fit together");
    }
    long work = (long) a.rows() * a.columns() * b.columns();
    if (work == 0) {
      return;
    }
    if (work < WORK_FOR_THREADS || parallel == Parallel.SERIAL) {
      kernels.multiplyAdd(a, b, c);
    } else if (c.columns() >= c.rows()) {
      parallel.forEachTile(
          c.columns(),
          tile(c.columns()),
          (from, count) ->
              kernels.multiplyAdd(a, b.columnRange(from, count), c.columnRange(from, count)));
    } else {
      parallel.forEachTile(
          c.rows(),
          tile(c.rows()),
          (from, count) ->
              kernels.multiplyAdd(a.rowRange(from, count), b, c.rowRange(from, count)));
    }
  }

  private static int tile(int size) {
    return 48 * Math.min(8, 1 + size / 192);
  }

  /** Multiplies a vector by a matrix that is stored by rows. */
  public void multiply(Matrix a, double[] x, double[] into) {
    if (a.columnStep != 1) {
      throw new IllegalArgumentException("the matrix is not stored by rows");
    }
    if (a.columns() == 0) {
      Arrays.fill(into, 0, a.rows(), 0);
    } else if (2L * a.rows() * a.columns() < WORK_FOR_THREADS) {
      kernels.multiply(a, x, into, 0);
    } else {
      parallel.forEachTile(
          a.rows(), 256, (from, count) -> kernels.multiply(a.rowRange(from, count), x, into, from));
    }
  }

  /** All the eigenpairs of a symmetric matrix. */
  public Eigenpairs eigenpairs(Matrix symmetric) {
    return DenseEigensolver.solve(
        symmetric, nativeSolvers ? SystemLibraries.Lapack.INSTANCE : null);
  }

  /**
   * At least the given number of leading eigenpairs of a symmetric operator, by ARPACK.
   *
   * @param count at most a third of the order
   * @param operator stores the product with its first argument in its second
   */
  public Eigenpairs leadingEigenpairs(
      int order, int count, BiConsumer<double[], double[]> operator) {
    return new Lanczos(
            this,
            ArpackRoutines.of(nativeSolvers ? SystemLibraries.Arpack.INSTANCE : null),
            order,
            operator)
        .solve(count);
  }
}
