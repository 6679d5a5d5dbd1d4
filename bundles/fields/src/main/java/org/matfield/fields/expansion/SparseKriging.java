package org.matfield.fields.expansion;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.Parallel;

/** Kriging by {@link SparseWeights}, for more observations than a dense matrix can hold. */
final class SparseKriging extends Kriging {
  private static final int LANES = SparseWeights.LANES;
  private final SparseWeights weights;
  private final int[] original;
  private final int[] rankOf;
  private final List<String> warnings;

  /** Whether any two observations have a covariance that only the expansion knows. */
  private final boolean open;

  SparseKriging(
      FieldGroup group,
      GaussianField field,
      SparseWeights weights,
      List<String> warnings,
      Backend backend) {
    super(group, field, backend);
    this.weights = weights;
    this.warnings = warnings;
    original = weights.readings.original;
    rankOf = new int[original.length];
    IntStream.range(0, original.length).forEach(rank -> rankOf[original[rank]] = rank);
    int[] observed = observations.stream().mapToInt(Observation::field).distinct().toArray();
    open =
        Arrays.stream(observed)
            .anyMatch(
                f ->
                    Arrays.stream(observed)
                        .anyMatch(g -> !group.covariance().target().defines(f, g)));
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  void addKriged(Matrix observed, double[][][] draws) {
    Matrix clean = new Matrix(observed.rows(), original.length);
    Matrix solved = new Matrix(observed.rows(), original.length);
    // The expansion's products use the threads themselves.
    (open ? Parallel.SERIAL : backend.parallel())
        .forEachTile(
            observed.rows(),
            LANES,
            (from, count) -> {
              double[] values = new double[LANES * original.length];
              for (int i = 0; i < count * original.length; i++) {
                values[LANES * (i / count) + i % count] =
                    observed.get(from + i % count, original[i / count]);
              }
              double[] alpha =
                  weights.solve(
                      values,
                      open
                          ? Optional.of((given, into) -> addOpenProduct(1, given, count, into))
                          : Optional.empty());
              if (open) {
                addOpenProduct(-1, alpha, count, values);
              }
              weights.addNoise(-1, alpha, values);
              clean.rowRange(from, count).setAll(byRank(values, count));
              solved.rowRange(from, count).setAll(byRank(alpha, count));
            });
    for (int f = 0; f < draws.length; f++) {
      weights.addKriged(f, clean, solved, draws[f], backend);
      if (!group.isFullyDefined()) {
        addLeftOpen(f, solved.select(rankOf), draws[f]);
      }
    }
  }

  private Matrix byRank(double[] lanes, int count) {
    return Matrix.of(count, original.length, (lane, rank) -> lanes[LANES * rank + lane]);
  }

  private void addOpenProduct(double sign, double[] lanes, int count, double[] into) {
    Matrix given = byRank(lanes, count).select(rankOf);
    for (int f : observations.stream().mapToInt(Observation::field).distinct().toArray()) {
      double[][] products = new double[count][group.covariance().sites().size()];
      addLeftOpen(f, given, products);
      for (int rank = 0; rank < original.length; rank++) {
        Observation observation = observations.get(original[rank]);
        for (int lane = 0; lane < count && observation.field() == f; lane++) {
          into[LANES * rank + lane] += sign * products[lane][observation.site()];
        }
      }
    }
  }
}
