package org.matfield.fields.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.matfield.api.model.Spectral;
import org.matfield.fields.factor.Workspace;
import org.matfield.fields.marginal.Nataf;
import org.matfield.numerics.Hartley;

/**
 * Tunes a Gaussian spectrum so that the mapped field has a target one, without drawing a sample.
 * The first step inverts Mehler's formula at each lag, which is exact unless it makes some power
 * negative. Later steps are those of Shields, Deodatis and Bocchini (Probabilistic Engineering
 * Mechanics 26, 2011): S ← S·(target/mapped)^exponent. The best is kept.
 */
final class EnsembleIteration {

  /** The relative error of the mapped spectrum before any step, and after each. */
  final List<Double> errors = new ArrayList<>();

  private final Nataf nataf;
  private final Hartley transform;
  private final Workspace workspace;
  private final double[] target;
  private final double[] correlations;
  private final double variance;

  /** An iteration for the properties' correlation at each lag. */
  EnsembleIteration(double[] correlations, Nataf nataf, Hartley transform, Workspace workspace) {
    this.correlations = correlations;
    this.nataf = nataf;
    this.transform = transform;
    this.workspace = workspace;
    variance = nataf.toGaussian(correlations[0]);
    target = Spectra.analyse(correlations.clone(), transform, workspace.parallel());
  }

  /** The Gaussian spectrum. */
  double[] run(Spectral settings) {
    double[] best = clip(target.clone());
    double least = errorOf(mapped(best));
    if (settings.iteration() != Spectral.Iteration.ENSEMBLE) {
      return best;
    }
    nataf.toGaussian(correlations, correlations.length);
    double[] power = clip(Spectra.analyse(correlations, transform, workspace.parallel()));
    int steps = settings.mostSteps();
    for (int step = 1; step <= steps; step++) {
      workspace.report("Tuning the spectrum", step / (double) steps);
      double[] mapped = mapped(power);
      double error = errorOf(mapped);
      boolean settled =
          error < settings.leastGain()
              || (step > 1 && errors.get(step - 1) - error < settings.leastGain());
      if (error < least) {
        least = error;
        best = power;
      }
      if (settled) {
        break;
      }
      for (int k = 0; k < mapped.length; k++) {
        mapped[k] =
            power[k]
                * (mapped[k] > 0
                    ? Math.pow(
                        Math.min(Math.max(target[k] / mapped[k], 0.1), 2), settings.exponent())
                    : 1);
      }
      power = clip(mapped);
    }
    return best;
  }

  private double[] clip(double[] power) {
    return Spectra.clip(power, variance, transform, workspace.parallel());
  }

  private double[] mapped(double[] power) {
    double[] values = power.clone();
    transform.transform(values, workspace.parallel());
    Arrays.setAll(values, lag -> nataf.toProperty(values[lag]));
    return Spectra.analyse(values, transform, workspace.parallel());
  }

  /** Records and returns the error of a mapped spectrum. */
  private double errorOf(double[] mapped) {
    double wrong = 0;
    double whole = 0;
    for (int k = 0; k < mapped.length; k++) {
      wrong += (mapped[k] - target[k]) * (mapped[k] - target[k]);
      whole += target[k] * target[k];
    }
    errors.add(Math.sqrt(wrong / whole));
    return errors.get(errors.size() - 1);
  }
}
