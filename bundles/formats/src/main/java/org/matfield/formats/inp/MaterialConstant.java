package org.matfield.formats.inp;

import java.util.Arrays;
import org.matfield.api.InputException;
import org.matfield.api.model.Field;
import org.matfield.api.model.Keyword;

/** The numbers of a material that a field can set, with where they stand and what they may be. */
enum MaterialConstant implements Keyword {
  YOUNG("ELASTIC", 0, 0, Double.POSITIVE_INFINITY, "lognormal"),
  POISSON("ELASTIC", 1, -1, 0.5, "beta with min and max"),
  DENSITY("DENSITY", 0, 0, Double.POSITIVE_INFINITY, "lognormal");

  final String card;
  final int position;

  /** A value must lie strictly between these. */
  final double above;

  final double below;

  /** A distribution that keeps it there. */
  final String boundedDistribution;

  MaterialConstant(
      String card, int position, double above, double below, String boundedDistribution) {
    this.card = card;
    this.position = position;
    this.above = above;
    this.below = below;
    this.boundedDistribution = boundedDistribution;
  }

  /** The constant that a field names as its property. */
  static MaterialConstant of(Field field) {
    String name = field.property().orElseThrow();
    return Arrays.stream(values())
        .filter(constant -> constant.keyword().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.unknown(
                    "field." + field.name() + ".property",
                    "property",
                    name,
                    Arrays.stream(values()).map(Keyword::keyword).toList()));
  }

  /** Whether a value is possible, even once it is rounded for the deck. */
  boolean allows(double value) {
    return value > above * (1 - 1e-12) && value < below * (1 - 1e-12);
  }
}
