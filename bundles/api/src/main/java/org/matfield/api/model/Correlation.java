package org.matfield.api.model;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.matfield.api.InputException;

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
 * @param space what the correlation is that of
 * @param parts correlations that are added up; if there are any, the model is named {@code parts},
 *     and the lengths are those of the shortest
 */
public record Correlation(
    String model,
    Parameters parameters,
    List<Double> lengths,
    Measure measure,
    List<Double> angles,
    double nugget,
    Space space,
    List<Part> parts) {
  /** What a correlation is that of. */
  public enum Space implements Keyword {
    /** The property itself. */
    PROPERTY,
    /**
     * The Gaussian field behind it, such as the logarithm of a lognormal one. So are its
     * cross-correlations.
     */
    GAUSSIAN
  }

  /** One term of a sum of correlations. */
  public static final class Part {
    private final double share;
    private final Correlation correlation;

    private Part(double share, Correlation correlation) {
      this.share = share;
      this.correlation = correlation;
    }

    /** A share of the variance, and its model without any nugget or parts. */
    public static Part of(double share, Correlation correlation) {
      Require.that(
          share > 0 && share <= 1,
          "share",
          share,
          "Give a share of the variance, above 0 and up to 1.");
      Require.that(
          correlation.nugget == 0
              && correlation.parts.isEmpty()
              && correlation.space == Space.PROPERTY,
          "model",
          correlation.model,
          "Give the nugget and the space once, beside the parts.");
      return new Part(share, correlation);
    }

    /** Its share of the variance. */
    public double share() {
      return share;
    }

    /** Its model. */
    public Correlation correlation() {
      return correlation;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Part that
          && share == that.share
          && correlation.equals(that.correlation);
    }

    @Override
    public int hashCode() {
      return Objects.hash(share, correlation);
    }
  }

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
    parts = List.copyOf(parts);
    double total = nugget + parts.stream().mapToDouble(Part::share).sum();
    if (!parts.isEmpty() && Math.abs(total - 1) > 2e-3) {
      throw InputException.atKey(
          "parts",
          "have shares that, with the nugget, sum to " + (float) total + ". Make them sum to 1.");
    }
  }

  /** One model of the property's own correlation. */
  public Correlation(
      String model,
      Parameters parameters,
      List<Double> lengths,
      Measure measure,
      List<Double> angles,
      double nugget) {
    this(model, parameters, lengths, measure, angles, nugget, Space.PROPERTY, List.of());
  }

  /** A sum of correlations, whose shares sum to 1 with the nugget. */
  public static Correlation ofParts(List<Part> parts, double nugget) {
    Correlation shortest =
        parts.stream()
            .map(Part::correlation)
            .min(Comparator.comparingDouble(part -> Collections.min(part.lengths)))
            .orElseThrow(
                () ->
                    InputException.atKey(
                        "parts", "is empty. List some, each with a share, a model and a length."));
    return new Correlation(
        "parts",
        Parameters.NONE,
        shortest.lengths,
        shortest.measure,
        List.of(),
        nugget,
        Space.PROPERTY,
        parts);
  }

  /** A copy that is the correlation of something else. */
  public Correlation inSpace(Space other) {
    return new Correlation(model, parameters, lengths, measure, angles, nugget, other, parts);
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
    return new Correlation(
        model, parameters.with(name, value), lengths, measure, angles, nugget, space, parts);
  }

  /** A copy whose lengths are scales of fluctuation. */
  public Correlation asScaleOfFluctuation() {
    return new Correlation(
        model, parameters, lengths, Measure.SCALE_OF_FLUCTUATION, angles, nugget, space, parts);
  }

  /** A copy with rotated axes. */
  public Correlation withAngles(double... degrees) {
    return new Correlation(
        model, parameters, lengths, measure, Require.list(degrees), nugget, space, parts);
  }

  /** A copy with an uncorrelated share of the variance. */
  public Correlation withNugget(double share) {
    return new Correlation(model, parameters, lengths, measure, angles, share, space, parts);
  }
}
