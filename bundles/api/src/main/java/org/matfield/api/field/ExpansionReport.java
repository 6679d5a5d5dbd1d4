package org.matfield.api.field;

import java.util.List;
import org.matfield.api.model.Expansion;

/**
 * What a decomposition came to. Fields that no cross-correlation links are decomposed apart; the
 * method, solver, remainder, modes and eigenvalues are then those of the first field, and the
 * variance and error the worst of any.
 *
 * @param method the method used; never {@code AUTO}
 * @param solver the algorithm, such as {@code direct}, {@code arpack} or {@code pivoted-cholesky}
 * @param remainder what stands for the modes left out; never {@code AUTO}
 * @param variables the number of standard normal variables that a design drives, over all fields
 * @param capturedVariance the share of the variance that the modes hold
 * @param correlationError the largest error of a correlation coefficient on probe pairs that
 *     include the corners
 * @param eigenvalues one for each mode, descending: those of the Gaussian correlation matrix
 *     weighted as W^½ C W^½, with W the weights over their mean
 * @param spectrumErrors for the spectral method, the relative error of the mapped spectrum before
 *     any iteration and after each step
 * @param backend what does the linear algebra
 * @param memory an estimate of the heap needed to prepare and sample, in bytes
 */
public record ExpansionReport(
    Expansion.Method method,
    String solver,
    Expansion.Remainder remainder,
    int variables,
    double capturedVariance,
    double correlationError,
    List<Double> eigenvalues,
    List<Double> spectrumErrors,
    String backend,
    long memory) {
  /** Copies the lists. */
  public ExpansionReport {
    eigenvalues = List.copyOf(eigenvalues);
    spectrumErrors = List.copyOf(spectrumErrors);
  }

  /** The number of Karhunen-Loève modes kept. */
  public int modes() {
    return eigenvalues.size();
  }
}
