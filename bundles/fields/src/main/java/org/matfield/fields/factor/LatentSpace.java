package org.matfield.fields.factor;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.matfield.numerics.Matrix;

/** The white noise z that factors act on, and the directions in it that a design governs. */
public final class LatentSpace {
  private final int size;
  private final double[] shares;

  /**
   * Orthonormal rows over the first entries of z; if null, those entries themselves are the
   * directions.
   */
  private final @Nullable Matrix directions;

  LatentSpace(int size, double[] shares, @Nullable Matrix directions) {
    this.size = size;
    this.shares = shares;
    this.directions = directions;
  }

  /** The length of z. */
  public int size() {
    return size;
  }

  /** The share of the variance along each governed direction. */
  public double[] shares() {
    return shares.clone();
  }

  /**
   * z = z₀ + U(ξ − Uᵀz₀), which is white whatever the directions U.
   *
   * @param variables ξ, one for each direction
   * @param white gives so many independent standard normals, z₀
   */
  public double[] vector(double[] variables, IntFunction<double[]> white) {
    if (directions == null && variables.length == size) {
      return variables;
    }
    double[] z = white.apply(size);
    if (directions == null) {
      System.arraycopy(variables, 0, z, 0, variables.length);
      return z;
    }
    double[] direction = new double[directions.columns()];
    for (int k = 0; k < variables.length; k++) {
      directions.copyRow(k, direction, 0);
      double change = variables[k];
      for (int i = 0; i < direction.length; i++) {
        change -= direction[i] * z[i];
      }
      for (int i = 0; i < direction.length; i++) {
        z[i] += change * direction[i];
      }
    }
    return z;
  }

  /** The same space for factors that hold only a part of their fields' variance. */
  public LatentSpace scaled(double part) {
    return new LatentSpace(
        size, Arrays.stream(shares).map(share -> share * part).toArray(), directions);
  }
}
