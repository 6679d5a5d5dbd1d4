package org.matfield.formats.deck;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The ways of listing an anisotropic material's elastic constants. */
public enum Stiffness {
  /** E₁, E₂, E₃, ν₁₂, ν₁₃, ν₂₃ and three shear moduli. */
  ENGINEERING(9),
  /** E₁, E₂, ν₁₂ and three shear moduli. */
  LAMINA(6),
  /** The upper triangle of the normal stiffness by columns, then three shear moduli. */
  ORTHOTROPIC(9),
  /** The upper triangle of order 6 by columns. */
  BY_COLUMNS(21),
  /** The upper triangle of order 6 by rows. */
  BY_ROWS(21),
  /** The upper triangle of order 3 by rows. */
  PLANE_BY_ROWS(6);

  private final int count;

  Stiffness(int count) {
    this.count = count;
  }

  /** The number of constants. */
  public int count() {
    return count;
  }

  /**
   * Has a template refuse a sample whose stiffness is not positive definite, if the deck's own is.
   */
  public void require(
      CardTemplate template,
      PropertySetting cause,
      IntToDoubleFunction given,
      IntFunction<CardTemplate.Ratio> constant) {
    List<CardTemplate.Ratio> constants = IntStream.range(0, count).mapToObj(constant).toList();
    if (isPositive(IntStream.range(0, count).mapToDouble(given).toArray())) {
      template.require(
          cause,
          (groups, group) ->
              isPositive(constants.stream().mapToDouble(each -> each.of(groups, group)).toArray()),
          "elastic constants that are not positive definite. Lower the scatter, or correlate the"
              + " constants.");
    }
  }

  /** A shear modulus may be 0, which stands for one that is left out. */
  private boolean isPositive(double[] c) {
    return switch (this) {
      case ENGINEERING ->
          noneNegative(c, 6)
              && isPositive(
                  3, false, 1 / c[0], -c[3] / c[0], 1 / c[1], -c[4] / c[0], -c[5] / c[1], 1 / c[2]);
      case LAMINA -> noneNegative(c, 3) && isPositive(2, false, 1 / c[0], -c[2] / c[0], 1 / c[1]);
      case ORTHOTROPIC -> noneNegative(c, 6) && isPositive(3, false, c);
      case BY_COLUMNS -> isPositive(6, false, c);
      case BY_ROWS -> isPositive(6, true, c);
      case PLANE_BY_ROWS -> isPositive(3, true, c);
    };
  }

  private static boolean noneNegative(double[] constants, int from) {
    return Arrays.stream(constants, from, constants.length).allMatch(value -> value >= 0);
  }

  /** Whether Gaussian elimination meets only positive pivots. */
  private static boolean isPositive(int order, boolean byRows, double... triangle) {
    double[][] upper = new double[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = i; j < order; j++) {
        upper[i][j] = triangle[byRows ? i * order - i * (i + 1) / 2 + j : j * (j + 1) / 2 + i];
      }
    }
    for (int k = 0; k < order; k++) {
      if (!(upper[k][k] > 0) || Double.isInfinite(upper[k][k])) {
        return false;
      }
      for (int i = k + 1; i < order; i++) {
        for (int j = i; j < order; j++) {
          upper[i][j] -= upper[k][i] * upper[k][j] / upper[k][k];
        }
      }
    }
    return true;
  }
}
