package org.matfield.numerics;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Kernels on the Vector API, loaded by name because a host need not offer the module. */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** A block of the product, six rows by two vectors, stays in twelve registers. */
  private static final int ROWS = 6;

  private static final int COLUMNS = 2 * LANES;
  private static final int DEPTH = 192;
  private static final int HEIGHT = 32 * ROWS;

  private final Kernels plain = new PlainKernels();

  VectorKernels() {
    if (LANES < 2 || (LANES < 4 && System.getProperty("os.arch", "").contains("amd64"))) {
      throw new UnsupportedOperationException("this processor has no fused vector arithmetic");
    }
  }

  @Override
  public String name() {
    return "Vector API";
  }

  @Override
  public void multiplyAdd(Matrix a, Matrix b, Matrix c) {
    int most = Math.min(DEPTH, a.columns());
    double[][] left = new double[(Math.min(HEIGHT, a.rows()) + ROWS - 1) / ROWS][ROWS * most];
    double[] right = new double[COLUMNS * most];
    double[] block = new double[ROWS * COLUMNS];
    for (int k = 0; k < a.columns(); k += DEPTH) {
      int depth = Math.min(DEPTH, a.columns() - k);
      for (int top = 0; top < a.rows(); top += HEIGHT) {
        int bottom = Math.min(top + HEIGHT, a.rows());
        for (int i = top; i < bottom; i += ROWS) {
          pack(a.transposed(), k, depth, i, ROWS, left[(i - top) / ROWS]);
        }
        for (int j = 0; j < b.columns(); j += COLUMNS) {
          pack(b, k, depth, j, COLUMNS, right);
          for (int i = top; i < bottom; i += ROWS) {
            multiplyBlock(left[(i - top) / ROWS], right, depth, block);
            addBlock(block, c, i, j);
          }
        }
      }
    }
  }

  /**
   * Copies a narrow strip so that it is read in order. Entries past the matrix's edge are never
   * used.
   */
  private static void pack(
      Matrix source, int row, int depth, int column, int width, double[] into) {
    int valid = Math.min(width, source.columns() - column);
    double[] data = source.data;
    int start = source.index(row, column);
    if (source.columnStep == 1 && valid == COLUMNS) {
      for (int p = 0; p < depth; p++) {
        DoubleVector.fromArray(SPECIES, data, start + p * source.rowStep)
            .intoArray(into, p * width);
        DoubleVector.fromArray(SPECIES, data, start + p * source.rowStep + LANES)
            .intoArray(into, p * width + LANES);
      }
      return;
    }
    for (int j = 0; j < valid; j++) {
      for (int p = 0, from = start + j * source.columnStep;
          p < depth;
          p++, from += source.rowStep) {
        into[p * width + j] = data[from];
      }
    }
  }

  private static void multiplyBlock(double[] left, double[] right, int depth, double[] block) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector c00 = zero, c01 = zero, c10 = zero, c11 = zero, c20 = zero, c21 = zero;
    DoubleVector c30 = zero, c31 = zero, c40 = zero, c41 = zero, c50 = zero, c51 = zero;
    for (int p = 0; p < depth; p++) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, right, p * COLUMNS);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, right, p * COLUMNS + LANES);
      DoubleVector a = DoubleVector.broadcast(SPECIES, left[p * ROWS]);
      c00 = a.fma(b0, c00);
      c01 = a.fma(b1, c01);
      a = DoubleVector.broadcast(SPECIES, left[p * ROWS + 1]);
      c10 = a.fma(b0, c10);
      c11 = a.fma(b1, c11);
      a = DoubleVector.broadcast(SPECIES, left[p * ROWS + 2]);
      c20 = a.fma(b0, c20);
      c21 = a.fma(b1, c21);
      a = DoubleVector.broadcast(SPECIES, left[p * ROWS + 3]);
      c30 = a.fma(b0, c30);
      c31 = a.fma(b1, c31);
      a = DoubleVector.broadcast(SPECIES, left[p * ROWS + 4]);
      c40 = a.fma(b0, c40);
      c41 = a.fma(b1, c41);
      a = DoubleVector.broadcast(SPECIES, left[p * ROWS + 5]);
      c50 = a.fma(b0, c50);
      c51 = a.fma(b1, c51);
    }
    c00.intoArray(block, 0);
    c01.intoArray(block, LANES);
    c10.intoArray(block, 2 * LANES);
    c11.intoArray(block, 3 * LANES);
    c20.intoArray(block, 4 * LANES);
    c21.intoArray(block, 5 * LANES);
    c30.intoArray(block, 6 * LANES);
    c31.intoArray(block, 7 * LANES);
    c40.intoArray(block, 8 * LANES);
    c41.intoArray(block, 9 * LANES);
    c50.intoArray(block, 10 * LANES);
    c51.intoArray(block, 11 * LANES);
  }

  private static void addBlock(double[] block, Matrix c, int row, int column) {
    int width = Math.min(COLUMNS, c.columns() - column);
    for (int i = 0; i < Math.min(ROWS, c.rows() - row); i++) {
      int to = c.index(row + i, column);
      int j = 0;
      for (; j + LANES <= width; j += LANES) {
        DoubleVector.fromArray(SPECIES, c.data, to + j)
            .add(DoubleVector.fromArray(SPECIES, block, i * COLUMNS + j))
            .intoArray(c.data, to + j);
      }
      for (; j < width; j++) {
        c.data[to + j] += block[i * COLUMNS + j];
      }
    }
  }

  @Override
  public void multiply(Matrix a, double[] x, double[] into, int at) {
    // Memory bounds this product, so vectors would only add their long warm-up.
    plain.multiply(a, x, into, at);
  }
}
