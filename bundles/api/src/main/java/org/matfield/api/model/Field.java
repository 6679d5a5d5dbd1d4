package org.matfield.api.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.matfield.api.InputException;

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
 * @param row the row of a table that the field sets, from 1; the others keep their ratio to it
 * @param plies the plies of a laminate that it sets
 * @param formula arithmetic on other fields, random variables, x, y and z, which takes the place of
 *     the marginal and the correlation
 */
public record Field(
    String name,
    Marginal marginal,
    Optional<String> property,
    boolean relative,
    List<String> sets,
    Optional<Correlation> correlation,
    List<Double> gradient,
    List<Measurement> measurements,
    OptionalInt row,
    Plies plies,
    Optional<String> formula) {

  /** Validates the values. */
  public Field {
    Require.name(name);
    property = property.map(word -> word.toLowerCase(Locale.ROOT));
    sets = List.copyOf(sets);
    gradient = Require.vector("gradient", gradient);
    measurements = List.copyOf(measurements);
    row.ifPresent(number -> Require.that(number >= 1, "row", number, "Rows count from 1."));
    if (formula.isPresent()
        && (correlation.isPresent()
            || !gradient.isEmpty()
            || !measurements.isEmpty()
            || plies.equals(Plies.INDEPENDENT))) {
      throw InputException.atKey(
          "formula",
          "fixes this field's values, so it takes no correlation, gradient, measurements or"
              + " independent plies. Give those to the fields that it names.");
    }
  }

  /** A field with a distribution, of the usual row and of all plies. */
  public Field(
      String name,
      Marginal marginal,
      Optional<String> property,
      boolean relative,
      List<String> sets,
      Optional<Correlation> correlation,
      List<Double> gradient,
      List<Measurement> measurements) {
    this(
        name,
        marginal,
        property,
        relative,
        sets,
        correlation,
        gradient,
        measurements,
        OptionalInt.empty(),
        Plies.ALL,
        Optional.empty());
  }

  /**
   * A field that a formula derives from others. Its marginal is named {@code formula}, and has no
   * parameters.
   */
  public static Field derived(String name, String formula) {
    return new Field(
        name,
        Marginal.of("formula"),
        Optional.empty(),
        false,
        List.of(),
        Optional.empty(),
        List.of(),
        List.of(),
        OptionalInt.empty(),
        Plies.ALL,
        Optional.of(formula));
  }

  /** A field over the whole mesh. */
  public static Field of(String name, Marginal marginal) {
    return new Field(
        name, marginal, Optional.empty(), false, List.of(), Optional.empty(), List.of(), List.of());
  }

  /** A copy that sets a material constant in a deck. */
  public Field withProperty(String constant) {
    return new Field(
        name,
        marginal,
        Optional.of(constant),
        relative,
        sets,
        correlation,
        gradient,
        measurements,
        row,
        plies,
        formula);
  }

  /** A copy whose values are factors on what the deck gives. */
  public Field asRelative() {
    return new Field(
        name,
        marginal,
        property,
        true,
        sets,
        correlation,
        gradient,
        measurements,
        row,
        plies,
        formula);
  }

  /** A copy that is limited to some element sets. */
  public Field withSets(String... names) {
    return new Field(
        name,
        marginal,
        property,
        relative,
        List.of(names),
        correlation,
        gradient,
        measurements,
        row,
        plies,
        formula);
  }

  /** A copy with a correlation of its own. */
  public Field withCorrelation(Correlation own) {
    return new Field(
        name,
        marginal,
        property,
        relative,
        sets,
        Optional.of(own),
        gradient,
        measurements,
        row,
        plies,
        formula);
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
        measurements,
        row,
        plies,
        formula);
  }

  /** A copy that is conditioned on measurements. */
  public Field withMeasurements(List<Measurement> known) {
    return new Field(
        name,
        marginal,
        property,
        relative,
        sets,
        correlation,
        gradient,
        known,
        row,
        plies,
        formula);
  }

  /** A copy that sets another row of a table, counted from 1. */
  public Field withRow(int number) {
    return new Field(
        name,
        marginal,
        property,
        relative,
        sets,
        correlation,
        gradient,
        measurements,
        OptionalInt.of(number),
        plies,
        formula);
  }

  /** A copy that sets other plies. */
  public Field withPlies(Plies chosen) {
    return new Field(
        name,
        marginal,
        property,
        relative,
        sets,
        correlation,
        gradient,
        measurements,
        row,
        chosen,
        formula);
  }

  /** The field of one of its independent plies. */
  Field ofPly(int ply) {
    return new Field(
        name + "-" + ply,
        marginal,
        property,
        relative,
        sets,
        correlation,
        gradient,
        measurements,
        row,
        Plies.of(List.of(ply)),
        formula);
  }
}
