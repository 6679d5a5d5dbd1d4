package org.matfield.numerics;

import java.util.Arrays;

/**
 * Plain Java. Inner loops use one index for all their arrays, which is what lets the JIT vectorise
 * them.
 */
final class PlainKernels implements Kernels {
  private static final int DEPTH = 64;
  private static final int WIDTH = 512;

  @Override
  public String name() {
    return "plain Java";
  }

  @Override
  public void multiplyAdd(Matrix a, Matrix b, Matrix c) {
    double[] sums = new double[Math.min(WIDTH, b.columns())];
    double[][] panel = new double[Math.min(DEPTH, b.rows() + 3)][sums.length];
    double[] factors = new double[panel.length];
    for (int j = 0; j < b.columns(); j += WIDTH) {
      int width = Math.min(WIDTH, b.columns() - j);
      Matrix strip = b.columnRange(j, width);
      Matrix target = c.columnRange(j, width);
      for (int k = 0; k < b.rows(); k += DEPTH) {
        int depth = Math.min(DEPTH, b.rows() - k);
        Arrays.fill(factors, 0);
        for (int p = 0; p < depth; p++) {
          strip.copyRow(k + p, panel[p], 0);
        }
        Matrix left = a.columnRange(k, depth);
        for (int i = 0; i < a.rows(); i++) {
          left.copyRow(i, factors, 0);
          target.copyRow(i, sums, 0);
          for (int p = 0; p < depth; p += 4) {
            addFourRows(factors, panel, p, sums);
          }
          target.setRow(i, sums);
        }
      }
    }
  }

  private static void addFourRows(double[] factors, double[][] panel, int p, double[] sums) {
    double a0 = factors[p];
    double a1 = factors[p + 1];
    double a2 = factors[p + 2];
    double a3 = factors[p + 3];
    double[] b0 = panel[p];
    double[] b1 = panel[p + 1];
    double[] b2 = panel[p + 2];
    double[] b3 = panel[p + 3];
    for (int j = 0; j < sums.length; j++) {
      sums[j] += a0 * b0[j] + a1 * b1[j] + a2 * b2[j] + a3 * b3[j];
    }
  }

  @Override
  public void multiply(Matrix a, double[] x, double[] into, int at) {
    for (int i = 0; i < a.rows(); i++) {
      into[at + i] = dot(a.data, a.index(i, 0), x, a.columns());
    }
  }

  private static double dot(double[] a, int fromA, double[] b, int count) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < count; i += 4) {
      s0 += a[fromA + i] * b[i];
      s1 += a[fromA + i + 1] * b[i + 1];
      s2 += a[fromA + i + 2] * b[i + 2];
      s3 += a[fromA + i + 3] * b[i + 3];
    }
    for (; i < count; i++) {
      s0 += a[fromA + i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
