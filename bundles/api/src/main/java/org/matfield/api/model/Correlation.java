package org.matfield.api.model;

import java.util.List;
import java.util.Locale;

/**
 * How a property's correlation falls with distance.
 *
 * @param model the name of a built-in or registered family
 * @param parameters the family's own parameters, such as {@code smoothness}
 * @param lengths one for all axes, or one for each axis that the mesh extends along; infinite for
 *     no variation
 * @param measure what the lengths measure
 * @param angles degrees by which the axes of the lengths are rotated: about z, then the new y, then
 *     the new x
 * @param nugget the uncorrelated share of the variance
 */
public record Correlation(
    String model,
    Parameters parameters,
    List<Double> lengths,
    Measure measure,
    List<Double> angles,
    double nugget) {
  /** What a correlation's lengths measure. */
  public enum Measure {
    /** The distance by which the model's formula divides. */
    LENGTH,
    /** The integral of the correlation along a whole line. */
    SCALE_OF_FLUCTUATION;

    /** The job key that gives lengths in this measure. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Validates the values. */
  public Correlation {
    model = model.toLowerCase(Locale.ROOT);
    lengths = List.copyOf(lengths);
    Require.that(
        !lengths.isEmpty() && lengths.size() <= 3,
        measure.key(),
        lengths,
        "Give one length, or one for each axis.");
    for (double length : lengths) {
      Require.that(
          length > 0, measure.key(), length, "Give a length above 0, in the mesh's units.");
    }
    angles = Require.vector("angles", angles);
    Require.that(nugget >= 0 && nugget <= 1, "nugget", nugget, "Give a share from 0 to 1.");
  }

  /** A model by its name and one length, or one for each axis. */
  public static Correlation of(String model, double... lengths) {
    return new Correlation(
        model, Parameters.NONE, Require.list(lengths), Measure.LENGTH, List.of(), 0);
  }

  /** exp(−r²), with r the separation over the length. */
  public static Correlation gaussian(double... lengths) {
    return of("gaussian", lengths);
  }

  /** exp(−r), with r the separation over the length. */
  public static Correlation exponential(double... lengths) {
    return of("exponential", lengths);
  }

  /** A copy with one of the family's own parameters set. */
  public Correlation with(String name, double value) {
    return new Correlation(model, parameters.with(name, value), lengths, measure, angles, nugget);
  }

  /** A copy whose lengths are scales of fluctuation. */
  public Correlation asScaleOfFluctuation() {
    return new Correlation(
        model, parameters, lengths, Measure.SCALE_OF_FLUCTUATION, angles, nugget);
  }

  /** A copy with rotated axes. */
  public Correlation withAngles(double... degrees) {
    return new Correlation(model, parameters, lengths, measure, Require.list(degrees), nugget);
  }

  /** A copy with an uncorrelated share of the variance. */
  public Correlation withNugget(double share) {
    return new Correlation(model, parameters, lengths, measure, angles, share);
  }
}
