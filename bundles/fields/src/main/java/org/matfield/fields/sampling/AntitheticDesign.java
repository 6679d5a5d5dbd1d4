package org.matfield.fields.sampling;

import java.util.List;
import org.matfield.api.field.DesignReport;
import org.matfield.api.model.Sampling;
import org.matfield.numerics.Backend;

/**
 * Antithetic pairs with moment matching, the job's "mirrored": each draw is followed by its
 * opposite, and the draws of a batch are made orthogonal. The mean, the covariance and every odd
 * moment of the leading variables are then exact. That is the aim of Yamazaki and Shinozuka,
 * "Simulation of Stochastic Fields by Statistical Preconditioning" (1990), reached with variables
 * that stay nearly Gaussian.
 */
final class AntitheticDesign extends SamplingDesign {
  /** The cost grows with the cube of the exact variables. */
  private static final int MOST_EXACT = 2000;

  AntitheticDesign(Sampling sampling) {
    super(sampling);
  }

  @Override
  boolean suitsBatchOf(int samples) {
    return samples >= FEWEST_EXACT && samples % 2 == 0;
  }

  private int exact(int variables) {
    return batchSize < FEWEST_EXACT ? 0 : Math.min(Math.min(variables, batchSize / 2), MOST_EXACT);
  }

  @Override
  Batch batch(int number, int variables, Backend backend) {
    return exact(variables) == 0
        ? Batch.random(variables, seedOf(number))
        : new OrthogonalBatch(batchSize / 2, exact(variables), variables, seedOf(number), backend);
  }

  @Override
  DesignReport report(double[] shares) {
    int exact = exact(shares.length);
    return new DesignReport(
        exact,
        heldBy(shares, exact),
        super.report(shares).samplesForExact(),
        batchSize > 1,
        batchSize % 2 == 0 || exact == 0
            ? List.of()
            : List.of(
                "The last of each batch's "
                    + batchSize
                    + " samples has no antithetic partner, so only the first "
                    + (batchSize - 1)
                    + " are exact together. Use an even number."));
  }

  @Override
  public int drawOf(int sample) {
    return sample - (sample - 1) % batchSize % 2;
  }

  @Override
  int rowOf(int draw) {
    return super.rowOf(draw) / 2;
  }

  @Override
  boolean tiesDraws(int exact) {
    return exact > 0;
  }
}
