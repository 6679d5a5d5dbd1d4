package org.matfield.fields.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.matfield.api.model.Spectral;
import org.matfield.fields.marginal.HermiteSeries;
import org.matfield.numerics.Hartley;
import org.matfield.numerics.Parallel;

/**
 * The iteration of Yamazaki and Shinozuka, "Digital Generation of Non-Gaussian Stochastic Fields"
 * (1988), equations 25 and 26: at fixed phases, the Gaussian spectrum is divided by what the map
 * did to this sample's. With several fields the sample's spectra are smoothed by Hanning's window
 * first, as in their "A Simulation Technique for Multi-Variate Non-Gaussian Stochastic Fields".
 * Unguarded it can diverge, so no step changes an entry by more than a factor of 2, and the best
 * step is kept.
 */
final class SampleIteration {

  private final Spectra target;
  private final Hartley transform;
  private final int[] counts;
  private final List<HermiteSeries> marginals;
  private final int steps;

  SampleIteration(Spectra target, int[] counts, List<HermiteSeries> marginals, Spectral settings) {
    this.target = target;
    this.transform = target.transform;
    this.counts = counts;
    this.marginals = marginals;
    this.steps = settings.mostSteps();
  }

  /**
   * Tuned Gaussian fields on the lattice. Their variance is tuned along with the rest: held at 1,
   * it would leave the mapped fields several percent short of theirs.
   *
   * @param phases noise of fixed amplitude for each field
   * @param errors receives the relative error of the mapped spectra before any step, and after each
   */
  double[][] tune(double[][] phases, Parallel parallel, List<Double> errors) {
    int fields = target.fields();
    double[][][] factors =
        Spectra.triangle(
            fields, (f, g) -> DoubleStream.generate(() -> 1).limit(transform.size()).toArray());
    double[][] best = phases;
    for (int step = 0; step <= steps; step++) {
      Spectra gaussian =
          new Spectra(
              transform,
              Spectra.triangle(
                  fields,
                  (f, g) ->
                      IntStream.range(0, transform.size())
                          .mapToDouble(k -> factors[f][g][k] * target.entries[f][g][k])
                          .toArray()));
      double[][] coefficients = Arrays.stream(phases).map(double[]::clone).toArray(double[][]::new);
      gaussian.factorise(parallel).colour(coefficients, parallel);
      double[][] values = new double[fields][];
      double[][] mapped = new double[fields][];
      for (int f = 0; f < fields; f++) {
        values[f] = coefficients[f].clone();
        transform.transform(values[f], parallel);
        mapped[f] =
            Spectra.analyse(
                Arrays.stream(values[f]).map(marginals.get(f)::standardised).toArray(),
                transform,
                parallel);
      }
      double error = correct(factors, coefficients, mapped, parallel);
      best = errors.stream().allMatch(earlier -> error < earlier) ? values : best;
      errors.add(error);
    }
    return best;
  }

  /**
   * Updates the ratios of the Gaussian spectra to the targets, and returns the error that the old
   * ones gave.
   */
  private double correct(
      double[][][] factors, double[][] gaussian, double[][] mapped, Parallel parallel) {

    double wrong = 0;
    double whole = 0;
    for (int f = 0; f < factors.length; f++) {
      for (int g = 0; g <= f; g++) {
        double[] before = crossSpectrum(gaussian[f], gaussian[g], parallel);
        double[] gains = crossSpectrum(mapped[f], mapped[g], parallel);
        transform.forEachPair(
            parallel,
            (k, o) -> {
              double size = Spectra.realProduct(before, before, k, o);
              gains[k] = size > 0 ? Spectra.realProduct(gains, before, k, o) / size : 1;
              gains[o] = gains[k];
            });
        double[] wanted = target.entries[f][g];
        for (int k = 0; k < wanted.length; k++) {
          double ratio = gains[k] * factors[f][g][k];
          wrong += Math.pow((ratio - 1) * wanted[k], 2);
          whole += wanted[k] * wanted[k];
          factors[f][g][k] /= Math.min(Math.max(ratio, 0.5), 2);
        }
      }
    }
    return Math.sqrt(wrong / whole);
  }

  private double[] crossSpectrum(double[] a, double[] b, Parallel parallel) {
    double[] spectrum = new double[a.length];
    transform.forEachPair(
        parallel,
        (k, o) -> {
          spectrum[k] = Spectra.realProduct(a, b, k, o) - Spectra.imaginaryProduct(a, b, k, o);
          spectrum[o] = Spectra.realProduct(a, b, k, o) + Spectra.imaginaryProduct(a, b, k, o);
        });
    return target.fields() == 1 ? spectrum : smoothed(spectrum);
  }

  /** Hanning's window: a quarter, a half and a quarter along each axis. */
  private double[] smoothed(double[] spectrum) {
    double[] values = spectrum;
    for (int axis = 2, stride = 1; axis >= 0; stride *= counts[axis--]) {
      int n = counts[axis];
      double[] next = new double[values.length];
      for (int k = 0; k < values.length; k++) {
        int i = k / stride % n;
        next[k] =
            (values[k + stride * (i == 0 ? n - 1 : -1)]
                    + 2 * values[k]
                    + values[k + stride * (i == n - 1 ? 1 - n : 1)])
                / 4;
      }
      values = next;
    }
    return values;
  }
}
