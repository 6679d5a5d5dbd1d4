package org.matfield.fields.sampling;

import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.matfield.fields.marginal.StandardNormal;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.RandomStream;

/**
 * Sobol's sequence under Owen's nested scrambling. Variables beyond the tabulated directions are
 * drawn at random.
 */
final class SobolDesign implements Design {
  /** The dimensions that Commons Math has direction numbers for. */
  static final int DIMENSIONS = 1000;

  private final SobolSequenceGenerator sequence;
  private final int digits;
  private final int variables;
  private final long seed;

  /** A design on a generator that other designs may share. */
  SobolDesign(SobolSequenceGenerator sequence, int samples, int variables, long seed) {
    this.sequence = sequence;
    this.digits = 32 - Integer.numberOfLeadingZeros(samples);
    this.variables = variables;
    this.seed = seed;
  }

  @Override
  public Matrix rows(int[] rows) {
    Matrix normals = new Matrix(rows.length, variables);
    for (int i = 0; i < rows.length; i++) {
      double[] point;
      synchronized (sequence) {
        point = sequence.skipTo(rows[i]);
      }
      RandomStream stream = RandomStream.of(seed, rows[i]);
      for (int variable = 0; variable < variables; variable++) {
        normals.set(
            i,
            variable,
            variable < point.length
                ? StandardNormal.quantile(scrambled(point[variable], variable, stream.uniform()))
                : stream.normal());
      }
    }
    return normals;
  }

  /**
   * Flips each leading digit by a coin that depends on the digits before it, and appends random
   * ones.
   */
  private double scrambled(double coordinate, int variable, double rest) {
    long key = RandomStream.key(seed, -1L - variable);
    long marked = (long) Math.scalb(1 + coordinate, digits);
    long result = 0;
    for (int place = digits - 1; place >= 0; place--) {
      result =
          result << 1 | (((marked >>> place) ^ RandomStream.key(key, marked >>> (place + 1))) & 1);
    }
    return Math.min(Math.scalb(result + rest, -digits), Math.nextDown(1.0));
  }
}
