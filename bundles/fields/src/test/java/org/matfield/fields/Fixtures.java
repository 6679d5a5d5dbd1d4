package org.matfield.fields;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.matfield.api.field.PreparedField;
import org.matfield.api.mesh.Grid;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.mesh.MeshBuilder;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Measurement;
import org.matfield.api.model.Sampling;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.RandomStream;

/** Meshes, models and statistics for the tests of the service. */
final class Fixtures {
  static final RandomFields SERVICE = new RandomFields();
  static final Marginal STANDARD = Marginal.normal(0, 1);

  private Fixtures() {}

  /** Unit squares with a corner at the origin. */
  static Mesh plate(int nx, int ny) {
    return Grid.of(new int[] {nx, ny}, new double[] {1, 1}, new double[] {0.5, 0.5});
  }

  /** Random points of unequal volumes in a box of 30 by 20 by 10. */
  static Mesh cloud(int count) {
    SplittableRandom random = new SplittableRandom(count);
    MeshBuilder mesh = Mesh.builder();
    for (int i = 0; i < count; i++) {
      mesh.addPoint(
          i + 1,
          30 * random.nextDouble(),
          20 * random.nextDouble(),
          10 * random.nextDouble(),
          0.5 + random.nextDouble());
    }
    return mesh.build();
  }

  static FieldModel.Builder model(Correlation correlation) {
    return FieldModel.builder().correlation(correlation);
  }

  static PreparedField standard(Mesh mesh, Correlation correlation, Expansion expansion) {
    return SERVICE.prepare(
        mesh, model(correlation).field("g", STANDARD).expansion(expansion).build());
  }

  static double distance(Mesh mesh, int a, int b) {
    return Math.sqrt(
        IntStream.range(0, 3)
            .mapToDouble(axis -> Math.pow(mesh.centroid(a, axis) - mesh.centroid(b, axis), 2))
            .sum());
  }

  /** A field's values, by element and then by sample. */
  static double[][] draw(PreparedField field, Sampling sampling, String name) {
    double[][] values = new double[field.mesh().size()][sampling.samples()];
    field
        .sample(sampling)
        .forEach(
            sample -> {
              double[] own = sample.values(name);
              for (int element = 0; element < own.length; element++) {
                values[element][sample.number() - 1] = own[element];
              }
            });
    return values;
  }

  static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  static double covariance(double[] a, double[] b) {
    double meanA = mean(a);
    double meanB = mean(b);
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - meanA) * (b[i] - meanB);
    }
    return sum / a.length;
  }

  static double std(double[] values) {
    return Math.sqrt(covariance(values, values));
  }

  static double correlation(double[] a, double[] b) {
    return new PearsonsCorrelation().correlation(a, b);
  }

  /** The largest error of the sample covariance, over the pairs of every so-manieth element. */
  static double covarianceError(
      double[][] first, double[][] second, int stride, Matrix.Entries wanted) {
    double worst = 0;
    for (int i = 0; i < first.length; i += stride) {
      for (int j = 0; j < second.length; j += stride) {
        worst = Math.max(worst, Math.abs(covariance(first[i], second[j]) - wanted.at(i, j)));
      }
    }
    return worst;
  }

  /** Samples enough for the mirrored design to make every variable exact. */
  static Sampling exact(PreparedField field) {
    return Sampling.mirrored(
        (int) field.sample(Sampling.mirrored(1, 1)).design().samplesForExact(), 1);
  }

  /**
   * Five standard errors of a sample correlation or of a covariance of unit variances, from so many
   * independent draws. Its variance is at most 2/n.
   */
  static double noise(int draws) {
    return 5 * Math.sqrt(2.0 / draws);
  }

  /**
   * Standard normal readings down holes at some x, with a separable exponential correlation: a
   * Markov chain along each axis.
   */
  static List<Measurement> soundings(
      double[] holes, int depths, double step, double across, double down, long seed) {
    RandomStream random = RandomStream.of(seed, 0);
    double[] row = new double[holes.length];
    List<Measurement> readings = new ArrayList<>();
    for (int k = 0; k < depths; k++) {
      double above = k == 0 ? 0 : Math.exp(-step / down);
      double fresh = 0;
      for (int h = 0; h < holes.length; h++) {
        double beside = h == 0 ? 0 : Math.exp((holes[h - 1] - holes[h]) / across);
        fresh = beside * fresh + Math.sqrt(1 - beside * beside) * random.normal();
        row[h] = above * row[h] + Math.sqrt(1 - above * above) * fresh;
        readings.add(new Measurement(holes[h], k * step, Double.NaN, row[h], 0));
      }
    }
    return readings;
  }
}
