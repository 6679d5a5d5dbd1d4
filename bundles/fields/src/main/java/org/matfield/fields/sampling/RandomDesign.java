package org.matfield.fields.sampling;

import java.util.Optional;
import org.matfield.api.model.Sampling;
import org.matfield.numerics.Backend;

/** Plain Monte Carlo sampling. */
final class RandomDesign extends SamplingDesign {
  RandomDesign(Sampling sampling) {
    super(sampling);
  }

  @Override
  boolean suitsBatchOf(int samples) {
    return false;
  }

  @Override
  Batch batch(int draw, int variables, Backend backend) {
    return Batch.random(variables, seedOf(batchOf(draw)));
  }

  @Override
  public Optional<Sampling> grownFrom(Sampling earlier) {
    return earlier.batches() == 1 ? Optional.of(sampling.withBatches(1)) : super.grownFrom(earlier);
  }

  @Override
  boolean tiesDraws(int exact) {
    return false;
  }
}
