package org.matfield.fields.marginal;

import org.jspecify.annotations.Nullable;
import org.matfield.numerics.CubicTable;

/**
 * Nataf's model, a Gaussian copula: the relation between the correlation of two Gaussian variables
 * and that of the properties they are translated to. See Vořechovský, "On Simulation of Cross
 * Correlated Random Fields Using Series Expansion Methods", a short form of his paper of 2008,
 * equation 14.
 */
public final class Nataf {
  /** No correction. */
  public static final Nataf IDENTITY = new Nataf();

  private static final int INTERVALS = 1024;

  private final double min;
  private final double max;
  private final @Nullable CubicTable forward;
  private final @Nullable CubicTable backward;

  /** The target correlation over which {@link #backward} is tabulated, from 0. */
  private final double reach;

  private Nataf() {
    min = -1;
    max = 1;
    forward = null;
    backward = null;
    reach = 1;
  }

  private Nataf(HermiteSeries first, HermiteSeries second, double coefficient) {
    min = first.overlap(second, -1);
    max = first.hasShapeOf(second) ? 1 : first.overlap(second, 1);
    // A map with kinks has a slow series. Two more terms take up what it lacks, so that both ends
    // are exact.
    double atOne = max - first.correlation(second, 1);
    double atMinusOne = min - first.correlation(second, -1);
    CubicTable table =
        new CubicTable(
            g ->
                first.correlation(second, g)
                    + Math.pow(g, HermiteSeries.terms() + 1)
                        * ((atOne - atMinusOne) + g * (atOne + atMinusOne))
                        / 2,
            -1,
            1,
            2 * INTERVALS);
    forward = table;
    reach = coefficient < 0 ? Math.max(coefficient, min) : Math.min(coefficient, max);
    backward =
        new CubicTable(share -> share == 0 ? 0 : table.inverse(share * reach), 0, 1, INTERVALS);
  }

  /**
   * The relation for two marginals.
   *
   * @param coefficient the target farthest from 0; those between it and 0 are converted fastest
   */
  public static Nataf between(HermiteSeries first, HermiteSeries second, double coefficient) {
    return first.isLinear() && second.isLinear() ? IDENTITY : new Nataf(first, second, coefficient);
  }

  /** The lowest correlation that the two properties can have. */
  public double min() {
    return min;
  }

  /** The highest correlation that the two properties can have. */
  public double max() {
    return max;
  }

  /** The properties' correlation for a Gaussian one. */
  public double toProperty(double gaussian) {
    if (forward == null) {
      return gaussian;
    }
    return Math.abs(gaussian) <= 1
        ? forward.at(gaussian)
        : forward.at(gaussian) * Math.abs(gaussian);
  }

  /** The Gaussian correlation that comes nearest to giving the properties a target one. */
  public double toGaussian(double target) {
    if (forward == null || backward == null || target == 0) {
      return target;
    }
    double share = target / reach;
    return share >= 0 && share <= 1 ? backward.at(share) : forward.inverse(target);
  }

  /** Converts the first targets of an array in place. */
  public void toGaussian(double[] targets, int count) {
    for (int i = 0; forward != null && i < count; i++) {
      targets[i] = toGaussian(targets[i]);
    }
  }
}
