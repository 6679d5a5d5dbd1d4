package org.matfield.fields.sampling;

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
  Batch batch(int number, int variables, Backend backend) {
    return Batch.random(variables, seedOf(number));
  }

  @Override
  boolean tiesDraws(int exact) {
    return false;
  }
}
