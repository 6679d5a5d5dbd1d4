package org.matfield.study.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Cholesky;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.Parallel;
import org.matfield.numerics.StandardNormal;
import org.matfield.numerics.Vectors;

/**
 * A response as a rising polynomial of one standard normal variable, plus a residual that is
 * independent of that. Its distribution is then a convolution: the mean, over the residuals, of a
 * normal probability.
 */
final class ResponseCurve {
  /** The polynomial is followed so many standard deviations out, and its tangent beyond. */
  private static final double REACH = 3.5;

  private static final int STEPS = 140;

  private final double[] table = new double[STEPS + 1];

  /** By sample. */
  final double[] residuals;

  /** Fits Hermite polynomials up to a degree to some values at their places. */
  ResponseCurve(double[] places, double[] values, int degree) {
    Backend plain = Backend.plain(Parallel.SERIAL);
    Matrix terms = new Matrix(places.length, degree + 1);
    IntStream.range(0, places.length).forEach(i -> terms.setRow(i, hermite(places[i], degree)));
    Matrix gram = plain.multiply(terms.transposed(), terms);
    IntStream.rangeClosed(0, degree).forEach(k -> gram.add(k, k, 1e-10 * gram.get(0, 0)));
    Matrix whitening = Cholesky.inverseFactor(gram);
    double[] coefficients =
        plain
            .multiply(
                plain.multiply(
                    plain.multiply(Matrix.wrap(values, 1, values.length), terms),
                    whitening.transposed()),
                whitening)
            .row(0);
    Arrays.setAll(
        table, i -> Vectors.dot(coefficients, hermite(REACH * (2.0 * i / STEPS - 1), degree)));
    residuals =
        IntStream.range(0, places.length)
            .mapToDouble(i -> values[i] - Vectors.dot(coefficients, terms.row(i)))
            .toArray();
  }

  private static double[] hermite(double x, int degree) {
    double[] terms = new double[degree + 1];
    terms[0] = 1;
    terms[1] = x;
    for (int n = 2; n <= degree; n++) {
      terms[n] = x * terms[n - 1] - (n - 1) * terms[n - 2];
    }
    return terms;
  }

  /** Whether it rises all the way. */
  boolean rises() {
    return risesBetween(REACH);
  }

  /** Whether it rises within so many standard deviations of its middle. */
  boolean risesBetween(double reach) {
    return IntStream.range(0, STEPS)
        .allMatch(i -> table[i + 1] > table[i] || Math.abs(REACH * (2.0 * i / STEPS - 1)) > reach);
  }

  /** Where the curve first reaches a value, on the way out from its middle. */
  private double placeOf(double value) {
    int i = STEPS / 2;
    while (i > 0 && value < table[i]) {
      i--;
    }
    while (i < STEPS - 1 && value > table[i + 1]) {
      i++;
    }
    double steps = i + (value - table[i]) / Math.max(table[i + 1] - table[i], Double.MIN_NORMAL);
    return Math.max(-9, Math.min(9, REACH * (2 * steps / STEPS - 1)));
  }

  /** Φ⁻¹ of the probability that the response is below a value. */
  double score(double value) {
    double sign = value > table[STEPS / 2] ? -1 : 1;
    return sign
        * StandardNormal.quantile(
            Arrays.stream(residuals)
                .map(residual -> StandardNormal.cdf(sign * placeOf(value - residual)))
                .average()
                .orElseThrow());
  }

  /** The value of a {@link #score}. */
  double valueAt(double score) {
    double span = table[STEPS] - table[0];
    return new BrentSolver(1e-9 * span)
        .solve(
            200,
            value -> score(value) - score,
            table[0] - 100 * span,
            table[STEPS] + 100 * span,
            table[STEPS / 2]);
  }
}
