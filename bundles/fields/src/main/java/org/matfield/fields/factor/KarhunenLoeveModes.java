package org.matfield.fields.factor;

import java.util.Arrays;
import java.util.List;
import org.matfield.numerics.Eigenpairs;

/**
 * Leading eigenpairs of a weighted covariance, W^½ C W^½, mapped back to the sites: the
 * Karhunen-Loève modes. Without the weights this is Yamazaki and Shinozuka, "Simulation of
 * Stochastic Fields by Statistical Preconditioning" (1990), equation 3.
 */
final class KarhunenLoeveModes {
  final Decomposition.Solver solver;

  /** Descending and positive. */
  final double[] eigenvalues;

  /** √λ·W^-½·φ for each eigenpair: the columns of a factor of C. */
  final BasisFunctions shapes;

  /** Serves for inner products of shapes. */
  final RepresentativeSites.Rule rule;

  final List<String> warnings;

  KarhunenLoeveModes(
      Decomposition.Solver solver,
      Eigenpairs spectrum,
      BasisFunctions shapes,
      RepresentativeSites.Rule rule,
      List<String> warnings) {

    this.solver = solver;
    this.eigenvalues = Arrays.copyOf(spectrum.values(), shapes.count());
    this.shapes = shapes;
    this.rule = rule;
    this.warnings = warnings;
  }

  /** The fewest modes whose eigenvalues reach a sum, or all. */
  int countHolding(double sum) {
    int count = 0;
    for (double held = 0; count < eigenvalues.length && held < sum * (1 - 1e-12); count++) {
      held += eigenvalues[count];
    }
    return count;
  }
}
