package org.matfield.numerics;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/**
 * The discrete Hartley transform in three dimensions: H(k) = Σ x(j)·(cos + sin)(2π k·j/n). It is
 * the Fourier transform of real data in real arithmetic: its even part is the cosine sum and its
 * odd part the sine sum. Applied twice it multiplies by the number of points. Arrays run with the
 * last axis fastest. Thread-safe.
 */
public final class Hartley {
  /** Lines are gathered this many at a time, so that a strided pass uses whole cache lines. */
  private static final int BUNDLE = 16;

  static {
    // JTransforms is copied into this bundle, so this affects nobody else. Its own pool would
    // outlive the bundle.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private final int[] counts;
  private final DoubleFFT_1D[] plans = new DoubleFFT_1D[3];

  /** A transform for so many points along each of three axes. */
  public Hartley(int[] counts) {
    this.counts = counts.clone();
    Arrays.setAll(plans, axis -> new DoubleFFT_1D(counts[axis]));
  }

  /** The least count, no lower than the given one, that transforms quickly. */
  public static long fastCount(long least) {
    long best = Long.MAX_VALUE;
    for (int odd : new int[] {1, 3, 5, 9, 15, 25, 27}) {
      long count = odd;
      while (count < least) {
        count *= 2;
      }
      best = Math.min(best, count);
    }
    return best;
  }

  /** The number of points. */
  public int size() {
    return counts[0] * counts[1] * counts[2];
  }

  /** Receives the index of a wave number and that of its opposite, which may be the same. */
  @FunctionalInterface
  public interface PairTask {
    /** Works on one pair. */
    void run(int index, int opposite);
  }

  /** Visits each pair of opposite wave numbers once. */
  public void forEachPair(Parallel parallel, PairTask task) {
    int last = counts[2];
    parallel.forEachTile(
        counts[0] * counts[1],
        1 + 16_384 / last,
        (from, count) -> {
          for (int row = from; row < from + count; row++) {
            int other = opposite(row / counts[1], 0) * counts[1] + opposite(row % counts[1], 1);
            for (int k = 0; k < (row < other ? last : row == other ? last / 2 + 1 : 0); k++) {
              task.run(row * last + k, other * last + opposite(k, 2));
            }
          }
        });
  }

  private int opposite(int index, int axis) {
    return index == 0 ? 0 : counts[axis] - index;
  }

  /** Transforms an array in place. */
  public void transform(double[] data, Parallel parallel) {
    for (int axis = 2, stride = 1; axis >= 0; stride *= counts[axis--]) {
      if (counts[axis] > 1) {
        transformLines(data, axis, stride, parallel);
      }
    }
    if (Arrays.stream(counts).filter(count -> count > 1).count() > 1) {
      parallel.forEach(counts[0] / 2 + 1, i -> combine(data, i));
    }
  }

  private void transformLines(double[] data, int axis, int stride, Parallel parallel) {
    int n = counts[axis];
    parallel.forEachTile(
        size() / n,
        BUNDLE * (1 + 4096 / n),
        (from, count) -> {
          // Two real lines go through one complex transform, as its real and imaginary parts.
          double[][] pairs = new double[(Math.min(BUNDLE, count) + 1) / 2][2 * n];
          int[] starts = new int[BUNDLE];
          for (int first = from; first < from + count; first += BUNDLE) {
            int lines = Math.min(BUNDLE, from + count - first);
            for (int i = 0; i < BUNDLE; i++) {
              int line = first + Math.min(i, lines - 1);
              starts[i] = line / stride * stride * n + line % stride;
            }
            for (int p = 0; 2 * p < lines; p++) {
              gather(data, starts[2 * p], starts[2 * p + 1], stride, pairs[p]);
            }
            for (int p = 0; 2 * p < lines; p++) {
              plans[axis].complexForward(pairs[p]);
              scatter(pairs[p], data, starts[2 * p], starts[2 * p + 1], stride);
            }
          }
        });
  }

  private static void gather(double[] data, int first, int second, int stride, double[] pair) {
    for (int j = 0; j < pair.length / 2; j++) {
      pair[2 * j] = data[first + j * stride];
      pair[2 * j + 1] = data[second + j * stride];
    }
  }

  private static void scatter(double[] pair, double[] data, int first, int second, int stride) {
    int n = pair.length / 2;
    for (int k = 0; k < n; k++) {
      int o = k == 0 ? 0 : n - k;
      data[second + k * stride] =
          (pair[2 * k + 1] + pair[2 * o + 1] + pair[2 * k] - pair[2 * o]) / 2;
      data[first + k * stride] =
          (pair[2 * k] + pair[2 * o] - pair[2 * k + 1] + pair[2 * o + 1]) / 2;
    }
  }

  /**
   * From a product of one-dimensional transforms T: 2H(u,v,w) = T(−u,v,w) + T(u,−v,w) + T(u,v,−w) −
   * T(−u,−v,−w).
   */
  private void combine(double[] data, int i) {
    int n = counts[2];
    double[][] rows = new double[4][n];
    int[] starts = new int[4];
    for (int j = 0; j <= counts[1] / 2; j++) {
      for (int r = 0; r < 4; r++) {
        starts[r] =
            ((r < 2 ? i : opposite(i, 0)) * counts[1] + (r % 2 == 0 ? j : opposite(j, 1))) * n;
        System.arraycopy(data, starts[r], rows[r], 0, n);
      }
      for (int r = 0; r < 4; r++) {
        combineRow(rows[r ^ 2], rows[r ^ 1], rows[r], rows[r ^ 3], data, starts[r]);
      }
    }
  }

  private static void combineRow(
      double[] a, double[] b, double[] c, double[] d, double[] data, int start) {
    data[start] = (a[0] + b[0] + c[0] - d[0]) / 2;
    for (int k = 1, o = a.length - 1; k < a.length; k++, o--) {
      data[start + k] = (a[k] + b[k] + c[o] - d[o]) / 2;
    }
  }
}
