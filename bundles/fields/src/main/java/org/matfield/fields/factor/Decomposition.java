package org.matfield.fields.factor;

import java.util.List;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.Keyword;

/**
 * What a decomposition tells the user.
 *
 * @param solver the algorithm
 * @param remainder what stands for the modes left out
 * @param eigenvalues those of the first covariance's modes
 * @param capturedVariance their share of its variance
 * @param warnings anything amiss, with its remedy
 */
public record Decomposition(
    Solver solver,
    Expansion.Remainder remainder,
    List<Double> eigenvalues,
    double capturedVariance,
    List<String> warnings) {
  /** The algorithms. */
  public enum Solver implements Keyword {
    DIRECT,
    ARPACK,
    PIVOTED_CHOLESKY,
    SPARSE_CHOLESKY,
    FFT
  }
}
