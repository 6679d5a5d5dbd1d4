package org.matfield.fields.sampling;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.RandomStream;

/**
 * Yamazaki and Shinozuka's statistical preconditioning (1990, equations 21 and 30, table 1).
 * Variable i of sample j is √(2/N_f)·Σ cos(2πkj/N_s + ψ_k) over k = i, M/2 + i, and so on; variable
 * M/2 + i has the same frequencies a quarter turn later. The paper's N_s = 2·M·N_f puts four
 * samples in the shortest period; any larger N_s is as exact.
 */
final class TrigonometricDesign implements Design {
  private final int samples;
  private final int half;
  private final int cosines;
  private final double[] phases;
  private final Design rest;

  /**
   * A design in which the first {@code 2 * half} variables are sums of cosines and the others
   * mirrored random draws.
   */
  TrigonometricDesign(int samples, int half, int cosines, int variables, long seed) {
    this.samples = samples;
    this.half = half;
    this.cosines = cosines;
    RandomStream stream = RandomStream.of(seed, -1);
    phases =
        DoubleStream.generate(() -> 2 * Math.PI * stream.uniform())
            .limit((long) half * cosines)
            .toArray();
    rest = Design.random(variables, seed);
  }

  @Override
  public Matrix rows(int[] rows) {
    Matrix random = rest.rows(Arrays.stream(rows).map(row -> row / 2).toArray());
    return Matrix.of(
        rows.length,
        random.columns(),
        (i, variable) ->
            variable < 2 * half
                ? sum(rows[i] + 1, variable)
                : rows[i] % 2 == 0 ? random.get(i, variable) : -random.get(i, variable));
  }

  private double sum(long j, int variable) {
    double quarter = variable < half ? 0 : Math.PI / 2;
    double sum = 0;
    for (int m = 0; m < cosines; m++) {
      int k = m * half + variable % half + 1;
      sum += Math.cos(2 * Math.PI * (k * j % samples) / samples + phases[k - 1] + quarter);
    }
    return Math.sqrt(2.0 / cosines) * sum;
  }
}
