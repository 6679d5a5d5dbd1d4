package org.matfield.fields.sampling;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.jspecify.annotations.Nullable;
import org.matfield.api.InputException;
import org.matfield.api.field.DesignReport;
import org.matfield.api.model.Sampling;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.RandomStream;

/**
 * The independent draws behind an ensemble's samples. A mirrored pair of samples shares one draw,
 * with opposite signs, so the field is expanded once for both.
 */
public final class Draws {
  private final Sampling sampling;
  private final int variables;
  private final Backend backend;
  private final Preconditioning preconditioning;
  private final int batchSize;
  private final @Nullable SobolSequenceGenerator sobol;

  /** The batch last used; samples mostly come in order. */
  private final AtomicReference<@Nullable Batch> latest = new AtomicReference<>();

  private record Batch(int number, Design design) {}

  /** Lays out a design for variables that carry the given shares of the variance, descending. */
  public Draws(Sampling sampling, double[] shares, Backend backend) {
    this.sampling = sampling;
    this.variables = shares.length;
    this.backend = backend;
    preconditioning = new Preconditioning(sampling, shares);
    batchSize = sampling.samples() / sampling.batches();
    sobol =
        sampling.design() == Sampling.Design.SOBOL
            ? new SobolSequenceGenerator(Math.min(variables, SobolDesign.DIMENSIONS))
            : null;
    sampling
        .normals()
        .filter(table -> table.variables() != variables)
        .ifPresent(
            table -> {
              throw InputException.atKey(
                  "sampling.file",
                  table.source()
                      + " has "
                      + table.variables()
                      + " columns, but this field has "
                      + variables
                      + " variables. Give a column for each, or fix their number with"
                      + " expansion.modes.");
            });
  }

  /** How much of the field the design makes exact. */
  public DesignReport report() {
    return preconditioning.report();
  }

  /** The draw behind a sample, named by the first sample that uses it. Samples count from 1. */
  public int drawOf(int sample) {
    return sampling.design() == Sampling.Design.MIRRORED
        ? sample - (sample - 1) % batchSize % 2
        : sample;
  }

  /** The seed of whatever the design's variables do not drive in a draw. */
  public long restSeed(int draw) {
    return RandomStream.key(RandomStream.key(sampling.seed(), -1), draw);
  }

  /** The variables of some draws, one a row. */
  public Matrix normals(int[] draws) {
    Matrix normals = new Matrix(draws.length, variables);
    int perRow = sampling.design() == Sampling.Design.MIRRORED ? 2 : 1;
    int from = 0;
    while (from < draws.length) {
      int batch = (draws[from] - 1) / batchSize;
      int[] rows =
          Arrays.stream(draws, from, draws.length)
              .takeWhile(draw -> (draw - 1) / batchSize == batch)
              .map(draw -> (draw - 1) % batchSize / perRow)
              .toArray();
      normals.rowRange(from, rows.length).setAll(design(batch).rows(rows));
      from += rows.length;
    }
    return normals;
  }

  private Design design(int batch) {
    Batch known = latest.get();
    if (known == null || known.number() != batch) {
      known = new Batch(batch, create(batch));
      latest.set(known);
    }
    return known.design();
  }

  private Design create(int batch) {
    long seed = RandomStream.key(sampling.seed(), batch);
    int exact = preconditioning.exact();
    return switch (sampling.design()) {
      case MIRRORED ->
          exact == 0
              ? Design.random(variables, seed)
              : new OrthogonalDesign(batchSize / 2, exact, variables, seed, backend);
      case TRIGONOMETRIC ->
          new TrigonometricDesign(
              batchSize, (exact + 1) / 2, preconditioning.cosines(), variables, seed);
      case LATIN_HYPERCUBE -> new LatinHypercube(batchSize, variables, seed);
      case SOBOL -> new SobolDesign(requireNonNull(sobol), batchSize, variables, seed);
      case RANDOM -> Design.random(variables, seed);
      case FILE ->
          rows -> {
            Matrix given = new Matrix(rows.length, variables);
            for (int i = 0; i < rows.length; i++) {
              given.setRow(i, sampling.normals().orElseThrow().row(batch * batchSize + rows[i]));
            }
            return given;
          };
    };
  }
}
