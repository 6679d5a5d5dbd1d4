package org.matfield.fields.factor;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.matfield.api.InputException;
import org.matfield.fields.covariance.Covariance;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Matrix;

/** Some modes, with each site's variance restored by scaling unless the remainder is dropped. */
final class TruncatedFactor implements Factor {
  private static final int WEAKEST = 16;

  private final BasisFunctions shapes;
  private final Backend backend;
  private final double[] scales;
  private final int[] weakest = new int[WEAKEST];

  TruncatedFactor(Covariance covariance, BasisFunctions shapes, boolean rescale, Backend backend) {
    this.shapes = shapes;
    this.backend = backend;
    scales = new double[shapes.size()];
    IntToDoubleFunction variances = covariance.variances();
    // This pass cannot wait for the first draws: it finds the sites on which the error is measured.
    shapes.forEachTile(
        backend,
        (from, tile) -> {
          double[] held = tile.columnSquares();
          for (int i = 0; i < held.length; i++) {
            scales[from + i] = Math.sqrt(variances.applyAsDouble(from + i) / held[i]);
          }
        });
    for (int i = 0; i < scales.length; i++) {
      int slot = (int) ((long) i * WEAKEST / scales.length);
      weakest[slot] = (float) scales[i] > (float) scales[weakest[slot]] ? i : weakest[slot];
      if (rescale && !(scales[i] < 1e5)) {
        throw InputException.atKey(
            "expansion.modes",
            "the "
                + shapes.count()
                + " modes kept leave some elements with no variance to rescale. Keep more, or use"
                + " remainder = \"sample\".");
      }
    }
    if (!rescale) {
      Arrays.fill(scales, 1);
    }
  }

  @Override
  public double[][] expand(double[][] latent) {
    double[][] values = new double[latent.length][];
    backend.parallel().forEach(latent.length, draw -> values[draw] = new double[scales.length]);
    BasisFunctions draws =
        shapes.combined(
            Matrix.of(latent.length, shapes.count(), (draw, k) -> latent[draw][k]), backend);
    draws.forEachTile(
        backend,
        (from, tile) -> {
          for (int draw = 0; draw < values.length; draw++) {
            tile.copyRow(draw, values[draw], from);
            scale(values[draw], from, from + tile.columns());
          }
        });
    return values;
  }

  private void scale(double[] row, int from, int to) {
    for (int i = from; i < to; i++) {
      row[i] *= scales[i];
    }
  }

  @Override
  public double[][] adjoint(int[] indices, Matrix weights) {
    Matrix vectors = backend.multiply(weights, columns(indices).transposed());
    return IntStream.range(0, vectors.rows()).mapToObj(vectors::row).toArray(double[][]::new);
  }

  @Override
  public Matrix covariance(Factor other, int[] indices) {
    Matrix own = columns(indices);
    return backend.multiply(
        own.transposed(), other.equals(this) ? own : ((TruncatedFactor) other).columns(indices));
  }

  private Matrix columns(int[] indices) {
    return shapes
        .at(indices, backend)
        .scaleColumns(Arrays.stream(indices).mapToDouble(i -> scales[i]).toArray());
  }

  @Override
  public int[] weakest() {
    return weakest.clone();
  }

  @Override
  public long bytes() {
    return shapes.bytes() + 8L * scales.length;
  }
}
