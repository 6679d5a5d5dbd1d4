package org.matfield.fields.covariance;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.matfield.fields.marginal.Nataf;
import org.matfield.numerics.Points;

/**
 * Some of a group's fields as one matrix, in which index k·sites + s stands for the k-th of them at
 * site s.
 */
final class StackedCovariance implements Covariance {
  private final JointCovariance joint;
  private final int[] fields;
  private final int sites;

  StackedCovariance(JointCovariance joint, int[] fields) {
    this.joint = joint;
    this.fields = fields;
    this.sites = joint.sites().size();
  }

  @Override
  public int size() {
    return Math.multiplyExact(fields.length, sites);
  }

  @Override
  public int fields() {
    return fields.length;
  }

  @Override
  public Columns columns(int[] indices) {
    if (fields.length == 1) {
      return joint.columns(fields[0], fields[0], indices);
    }
    int[][] places = new int[fields.length][];
    Columns[][] blocks = new Columns[fields.length][fields.length];
    for (int k = 0; k < fields.length; k++) {
      int part = k;
      places[k] =
          IntStream.range(0, indices.length).filter(i -> indices[i] / sites == part).toArray();
      int[] chosen = Arrays.stream(places[k]).map(i -> indices[i] % sites).toArray();
      for (int row = 0; row < fields.length; row++) {
        blocks[row][k] =
            joint.target().defines(fields[row], fields[k])
                ? joint.columns(fields[row], fields[k], chosen)
                : (site, into) -> Arrays.fill(into, 0);
      }
    }
    double[] entries = new double[indices.length];
    return (index, into) -> {
      for (int k = 0; k < fields.length; k++) {
        blocks[index / sites][k].row(index % sites, entries);
        for (int i = 0; i < places[k].length; i++) {
          into[places[k][i]] = entries[i];
        }
      }
    };
  }

  @Override
  public void among(int[] indices, double[] into) {
    int part = indices[0] / sites;
    int[] chosen = new int[indices.length];
    boolean oneField = true;
    for (int i = 0; i < indices.length; i++) {
      chosen[i] = indices[i] - part * sites;
      oneField &= chosen[i] >= 0 && chosen[i] < sites;
    }
    if (!oneField || !joint.amongAtOnce(fields[part], chosen, into)) {
      Covariance.super.among(indices, into);
    }
  }

  @Override
  public IntToDoubleFunction variances() {
    if (joint.isAveraged()) {
      return index -> joint.variance(fields[index / sites], index % sites);
    }
    double[] byField =
        Arrays.stream(fields).mapToDouble(field -> joint.coefficient(field, field)).toArray();
    return index -> byField[index / sites];
  }

  @Override
  public Covariance uncorrected() {
    boolean corrected =
        Arrays.stream(fields)
            .anyMatch(field -> !joint.correction(field, field).equals(Nataf.IDENTITY));
    return corrected ? new StackedCovariance(joint.uncorrected(), fields) : this;
  }

  @Override
  public Points positions() {
    List<Points> parts =
        Arrays.stream(fields)
            .mapToObj(field -> joint.target().positions(field, joint.sites().points()))
            .toList();
    return fields.length == 1
        ? parts.get(0)
        : Points.of(size(), (i, axis) -> parts.get(i / sites).get(i % sites, axis));
  }

  @Override
  public double[] weights() {
    double[] weights = joint.sites().weights();
    return fields.length == 1
        ? weights
        : IntStream.range(0, size()).mapToDouble(i -> weights[i % sites]).toArray();
  }

  @Override
  public boolean isRough() {
    return Arrays.stream(fields).allMatch(joint::isRough);
  }
}
