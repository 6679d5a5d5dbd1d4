package org.matfield.fields.sampling;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.matfield.api.field.DesignReport;
import org.matfield.api.model.Sampling;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.RandomStream;

/** The draws of a design for one field's variables. */
public final class Draws {
  private final SamplingDesign design;
  private final int variables;
  private final Backend backend;
  private final DesignReport report;

  /** The batch last used; samples mostly come in order. */
  private final AtomicReference<@Nullable Numbered> latest = new AtomicReference<>();

  private record Numbered(int number, Batch batch) {}

  /** Lays out a design for variables that carry the given shares of the variance, descending. */
  public Draws(Sampling sampling, double[] shares, Backend backend) {
    design = SamplingDesign.of(sampling);
    variables = shares.length;
    this.backend = backend;
    report = design.report(shares);
  }

  /** How much of the field the design makes exact. */
  public DesignReport report() {
    return report;
  }

  /** See {@link SamplingDesign#drawOf}. */
  public int drawOf(int sample) {
    return design.drawOf(sample);
  }

  /** The seed of whatever the design's variables do not drive in a draw. */
  public long restSeed(int draw) {
    return RandomStream.key(design.seedOf(-1), draw);
  }

  /** The variables of some samples, one a row. */
  public Matrix variablesOf(int[] samples) {
    return normals(Arrays.stream(samples).map(design::drawOf).toArray())
        .transposed()
        .scaleColumns(
            Arrays.stream(samples)
                .mapToDouble(sample -> design.drawOf(sample) == sample ? 1 : -1)
                .toArray())
        .transposed();
  }

  /** The variables of some draws, one a row. */
  public Matrix normals(int[] draws) {
    Matrix normals = new Matrix(draws.length, variables);
    int from = 0;
    while (from < draws.length) {
      int batch = design.batchOf(draws[from]);
      int[] rows =
          Arrays.stream(draws, from, draws.length)
              .takeWhile(draw -> design.batchOf(draw) == batch)
              .map(design::rowOf)
              .toArray();
      normals.rowRange(from, rows.length).setAll(batchOf(draws[from]).rows(rows));
      from += rows.length;
    }
    return normals;
  }

  private Batch batchOf(int draw) {
    int number = design.batchOf(draw);
    Numbered known = latest.get();
    if (known == null || known.number() != number) {
      known = new Numbered(number, design.batch(draw, variables, backend));
      latest.set(known);
    }
    return known.batch();
  }
}
