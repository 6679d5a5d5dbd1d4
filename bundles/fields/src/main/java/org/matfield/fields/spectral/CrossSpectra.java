package org.matfield.fields.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.matfield.api.model.Spectral;
import org.matfield.fields.covariance.JointCovariance;
import org.matfield.fields.covariance.StationaryTarget;
import org.matfield.fields.expansion.FieldGroup;
import org.matfield.fields.factor.Workspace;
import org.matfield.fields.marginal.Nataf;
import org.matfield.numerics.Hartley;
import org.matfield.numerics.Parallel;
import org.matfield.numerics.Vectors;

/**
 * Builds the cross-spectral matrix of a group's Gaussian fields on a lattice, from the sampled
 * correlation.
 */
final class CrossSpectra {
  final Spectra matrix;

  /** The first tuned field's {@link EnsembleIteration#errors}. */
  final List<Double> errors = new ArrayList<>();

  private final JointCovariance covariance;
  private final StationaryTarget target;
  private final FourierLattice lattice;
  private final Hartley transform;
  private final Spectral settings;
  private final Workspace workspace;

  CrossSpectra(
      FieldGroup group,
      StationaryTarget target,
      FourierLattice lattice,
      Spectral settings,
      double tolerance,
      Workspace workspace) {
    this.covariance = group.covariance().withoutNugget();
    this.target = target;
    this.lattice = lattice;
    this.transform = new Hartley(lattice.counts());
    this.settings = settings;
    this.workspace = workspace;
    double[][] powers =
        IntStream.range(0, target.fields()).mapToObj(this::power).toArray(double[][]::new);
    matrix =
        new Spectra(
            transform,
            Spectra.triangle(
                powers.length,
                (f, g) -> {
                  if (f.equals(g)) {
                    return powers[f];
                  }
                  return target.sameModel(f, g)
                      ? sampled(f, g)
                      : coherent(
                          powers[f],
                          powers[g],
                          reach -> group.share(f, g, covariance, reach, tolerance));
                }));
  }

  private double[] power(int field) {
    workspace.report("Finding the spectrum", field / (double) target.fields());
    Parallel parallel = workspace.parallel();
    double[] correlations = lattice.correlations(target, field, field, parallel);
    Nataf nataf = covariance.correction(field, field);
    double[] power;
    if (nataf.equals(Nataf.IDENTITY)) {
      power = Spectra.analyse(correlations, transform, parallel);
    } else {
      EnsembleIteration iteration =
          new EnsembleIteration(correlations, nataf, transform, workspace);
      power = iteration.run(settings);
      errors.addAll(errors.isEmpty() ? iteration.errors : List.of());
    }
    if (settings.ergodic() && power[0] < 0.99 * Vectors.sum(power)) {
      power[0] = 0;
    }
    return Spectra.clip(power, covariance.coefficient(field, field), transform, parallel);
  }

  private double[] sampled(int first, int second) {
    double[] correlations = lattice.correlations(target, first, second, workspace.parallel());
    if (settings.iteration() == Spectral.Iteration.ENSEMBLE) {
      covariance.correction(first, second).toGaussian(correlations, correlations.length);
    }
    return Spectra.analyse(correlations, transform, workspace.parallel());
  }

  /**
   * Fields with different models get the same coherence at every wave number, enough to give their
   * coefficient.
   */
  private static double[] coherent(
      double[] first, double[] second, DoubleUnaryOperator coherenceForReach) {
    double[] mean = new double[first.length];
    Arrays.setAll(mean, k -> Math.sqrt(first[k] * second[k]));
    return Vectors.scale(mean, coherenceForReach.applyAsDouble(Vectors.sum(mean)));
  }
}
