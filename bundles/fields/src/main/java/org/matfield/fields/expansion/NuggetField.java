package org.matfield.fields.expansion;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.matfield.fields.covariance.CrossMatrix;
import org.matfield.fields.covariance.JointCovariance;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.Parallel;

/** Continuous fields plus white noise that is correlated between the fields at each site. */
final class NuggetField implements GaussianField {
  private final GaussianField continuous;
  private final Matrix mixing;
  private final Matrix nuggets;
  private final Parallel parallel;

  private NuggetField(GaussianField continuous, Matrix nuggets, Backend backend) {
    this.continuous = continuous;
    this.mixing = CrossMatrix.factor(nuggets);
    this.nuggets = backend.multiply(mixing, mixing.transposed());
    this.parallel = backend.parallel();
  }

  /** Adds a covariance's nugget, if it has any, to fields that have the rest of it. */
  static GaussianField around(
      GaussianField continuous, JointCovariance covariance, Backend backend) {
    Matrix nuggets = Matrix.of(covariance.fields(), covariance.fields(), covariance::nugget);
    return Arrays.stream(nuggets.columnSquares()).sum() == 0
        ? continuous
        : new NuggetField(continuous, nuggets, backend);
  }

  @Override
  public double[] shares() {
    double lost =
        IntStream.range(0, nuggets.rows())
            .mapToDouble(field -> nuggets.get(field, field))
            .average()
            .orElseThrow();
    return Arrays.stream(continuous.shares()).map(share -> share * (1 - lost)).toArray();
  }

  @Override
  public double[][][] draw(Matrix variables, Noise noise) {
    double[][][] values = continuous.draw(variables, noise);
    parallel.forEach(
        variables.rows(),
        draw -> {
          double[][] sources = new double[mixing.columns()][];
          Arrays.setAll(sources, a -> noise.normals(draw, -1 - a, values[0][draw].length));
          for (int field = 0; field < values.length; field++) {
            double[] white = ModalField.mix(mixing.row(field), sources);
            double[] sum = values[field][draw];
            Arrays.setAll(sum, site -> sum[site] + white[site]);
          }
        });
    return values;
  }

  @Override
  public Covariances at(int[] sites) {
    Covariances smooth = continuous.at(sites);
    return (first, second) -> {
      Matrix part = smooth.between(first, second);
      return Matrix.of(
          sites.length,
          sites.length,
          (i, j) -> part.get(i, j) + (sites[i] == sites[j] ? nuggets.get(first, second) : 0));
    };
  }

  @Override
  public double[][] covarianceTimes(int first, int second, int[] sites, Matrix weights) {
    return continuous.covarianceTimes(first, second, sites, weights);
  }
}
