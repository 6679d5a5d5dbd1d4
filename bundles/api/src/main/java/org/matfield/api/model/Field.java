package org.matfield.api.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * One random property.
 *
 * @param name a letter, then letters, digits, underscores or hyphens; it names files and columns
 * @param marginal the distribution at each point
 * @param property the material constant that the field sets in a deck, such as {@code young}
 * @param relative whether values are factors on what the deck gives
 * @param sets the element sets that the field is limited to; empty for the whole mesh
 * @param correlation replaces the model's correlation for this field
 * @param gradient the mean at x is the marginal's mean plus gradient · x; empty for none
 * @param measurements values that every sample honours
 */
public record Field(
    String name,
    Marginal marginal,
    Optional<String> property,
    boolean relative,
    List<String> sets,
    Optional<Correlation> correlation,
    List<Double> gradient,
    List<Measurement> measurements) {

  /** Validates the values. */
  public Field {
    Require.name(name);
    property = property.map(word -> word.toLowerCase(Locale.ROOT));
    sets = List.copyOf(sets);
    gradient = Require.vector("gradient", gradient);
    measurements = List.copyOf(measurements);
  }

  /** A field over the whole mesh. */
  public static Field of(String name, Marginal marginal) {
    return new Field(
        name, marginal, Optional.empty(), false, List.of(), Optional.empty(), List.of(), List.of());
  }

  /** A copy that sets a material constant in a deck. */
  public Field withProperty(String constant) {
    return new Field(
        name, marginal, Optional.of(constant), relative, sets, correlation, gradient, measurements);
  }

  /** A copy whose values are factors on what the deck gives. */
  public Field asRelative() {
    return new Field(name, marginal, property, true, sets, correlation, gradient, measurements);
  }

  /** A copy that is limited to some element sets. */
  public Field withSets(String... names) {
    return new Field(
        name, marginal, property, relative, List.of(names), correlation, gradient, measurements);
  }

  /** A copy with a correlation of its own. */
  public Field withCorrelation(Correlation own) {
    return new Field(
        name, marginal, property, relative, sets, Optional.of(own), gradient, measurements);
  }

  /** A copy whose mean changes linearly in space. */
  public Field withGradient(double... components) {
    return new Field(
        name,
        marginal,
        property,
        relative,
        sets,
        correlation,
        Require.list(components),
        measurements);
  }

  /** A copy that is conditioned on measurements. */
  public Field withMeasurements(List<Measurement> known) {
    return new Field(name, marginal, property, relative, sets, correlation, gradient, known);
  }
}
