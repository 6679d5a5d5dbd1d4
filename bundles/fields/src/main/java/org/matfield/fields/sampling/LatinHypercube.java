package org.matfield.fields.sampling;

import org.matfield.fields.marginal.StandardNormal;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.RandomStream;

/**
 * Each variable takes one random value from each of as many equally likely strata as there are
 * samples.
 */
final class LatinHypercube implements Design {
  private static final int ROUNDS = 6;

  private final int samples;
  private final int variables;
  private final long seed;
  private final int halfBits;

  LatinHypercube(int samples, int variables, long seed) {
    this.samples = samples;
    this.variables = variables;
    this.seed = seed;
    halfBits = Math.max(2, (33 - Integer.numberOfLeadingZeros(samples)) / 2);
  }

  @Override
  public Matrix rows(int[] rows) {
    Matrix normals = new Matrix(rows.length, variables);
    for (int i = 0; i < rows.length; i++) {
      RandomStream within = RandomStream.of(seed, rows[i]);
      for (int variable = 0; variable < variables; variable++) {
        int stratum = permuted(rows[i], RandomStream.key(seed, -1L - variable));
        normals.set(
            i,
            variable,
            StandardNormal.quantile(
                Math.min((stratum + within.uniform()) / samples, Math.nextDown(1.0))));
      }
    }
    return normals;
  }

  /**
   * A keyed permutation that needs no table: a Feistel network, repeated until it lands in range,
   * then a rotation.
   */
  private int permuted(int index, long key) {
    int mask = (1 << halfBits) - 1;
    int value = index;
    do {
      for (int round = 0; round < ROUNDS; round++) {
        int low = value & mask;
        value =
            low << halfBits
                | ((value >>> halfBits) ^ ((int) RandomStream.key(key + round, low) & mask));
      }
    } while (value >= samples);
    return (value + Math.floorMod(key, samples)) % samples;
  }
}
