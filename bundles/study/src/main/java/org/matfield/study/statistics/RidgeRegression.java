package org.matfield.study.statistics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Eigenpairs;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.Parallel;
import org.matfield.numerics.Vectors;

/**
 * A linear function of variables that come most important first, fitted by least squares with a
 * penalty. The coefficient of the k-th is expected to be about as large as 1/k to some power, so
 * there may be more variables than rows. That power and the penalty are those with the least error
 * on rows left out; see Hastie, Tibshirani and Friedman, "The Elements of Statistical Learning"
 * (2009), equations 3.47 and 7.51.
 */
public final class RidgeRegression {

  private static final double[] POWERS = {0, 0.5, 1, 2};
  private static final int PENALTIES = 20;
  private static final Backend PLAIN = Backend.plain(Parallel.SERIAL);

  private final double[] targets;

  /**
   * The rows in the eigenvectors of their scaled Gram matrix, and those vectors in the variables.
   */
  private final Matrix rotated;

  private final Matrix basis;
  private final double[] eigenvalues;
  private final double[] moments;
  private double penalty;
  private double error = Double.POSITIVE_INFINITY;

  private RidgeRegression(Matrix rows, Matrix gram, double[] targets, double power) {
    this.targets = targets;
    double[] scales =
        IntStream.rangeClosed(1, rows.columns()).mapToDouble(k -> Math.pow(k, -power)).toArray();
    Eigenpairs spectrum =
        PLAIN.eigenpairs(gram.scaleColumns(scales).transposed().scaleColumns(scales));
    eigenvalues = Arrays.stream(spectrum.values()).map(value -> Math.max(0, value)).toArray();
    basis = spectrum.vectors().scaleColumns(scales);
    rotated = PLAIN.multiply(rows, basis.transposed());
    moments = PLAIN.multiply(Matrix.wrap(targets, 1, targets.length), rotated).row(0);
    for (int step = 0; step < PENALTIES; step++) {
      double trial = 10 * Math.max(eigenvalues[0], Double.MIN_NORMAL) * Math.pow(0.3, step);
      double squares =
          IntStream.range(0, targets.length)
              .mapToDouble(row -> Math.pow(leftOutResidual(row, trial), 2))
              .sum();
      if (squares < error) {
        error = squares;
        penalty = trial;
      }
    }
  }

  /** Fits a value for each row of variables, without an intercept. */
  public static RidgeRegression of(Matrix variables, double[] targets) {
    Matrix rows =
        variables.columnRange(0, Math.min(variables.columns(), 3 * targets.length)).copy();
    Matrix gram = PLAIN.multiply(rows.transposed(), rows);
    return Arrays.stream(POWERS)
        .mapToObj(power -> new RidgeRegression(rows, gram, targets, power))
        .min(Comparator.comparingDouble(fit -> fit.error))
        .orElseThrow();
  }

  private double leftOutResidual(int row, double trial) {
    double fitted = 0;
    double leverage = 0;
    for (int k = 0; k < moments.length; k++) {
      double weight = rotated.get(row, k) / (eigenvalues[k] + trial);
      fitted += weight * moments[k];
      leverage += weight * rotated.get(row, k);
    }
    return (targets[row] - fitted) / (1 - leverage);
  }

  /** The share of the targets' sum of squares that is explained on rows left out. */
  public double explained() {
    return Math.max(0, 1 - error / Math.max(Vectors.dot(targets, targets), Double.MIN_NORMAL));
  }

  /** The coefficients of the leading variables. Those of any others are 0. */
  public double[] coefficients() {
    return coefficientsFor(moments);
  }

  /** The coefficients that the other rows would give. */
  double[] coefficientsWithout(int row) {
    return coefficientsFor(
        Vectors.mix(
            new double[] {1, -leftOutResidual(row, penalty)},
            new double[][] {moments, rotated.row(row)}));
  }

  private double[] coefficientsFor(double[] products) {
    return PLAIN
        .multiply(
            Matrix.of(1, products.length, (row, k) -> products[k] / (eigenvalues[k] + penalty)),
            basis)
        .row(0);
  }
}
