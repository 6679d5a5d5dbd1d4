package org.matfield.api.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.matfield.api.InputException;
import org.matfield.api.mesh.Mesh;

/** The properties that have a name in every format, and the values that they may take. */
public enum MaterialProperty implements Keyword {
  /** Young's modulus. */
  YOUNG,
  /** Poisson's ratio. */
  POISSON(-1, 0.5),
  /** Mass for each unit of volume. */
  DENSITY,
  /** The first yield stress. The hardening curve keeps its shape. */
  YIELD,
  /** The coefficient of thermal expansion. */
  EXPANSION(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
  /** Thermal conductivity. */
  CONDUCTIVITY,
  /** Specific heat. */
  SPECIFIC_HEAT,
  /** The thickness of a shell, membrane or plane element. */
  THICKNESS,
  /** Any number that is addressed by its keyword and position. */
  OTHER(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
  /** A soil's or rock's cohesion. */
  COHESION(-Double.MIN_NORMAL, Double.POSITIVE_INFINITY),
  /** The friction angle in degrees. */
  FRICTION_ANGLE(-Double.MIN_NORMAL, 90),
  /** The dilation angle in degrees. */
  DILATION_ANGLE(-Double.MIN_NORMAL, 90),
  /** The saturated permeability. */
  PERMEABILITY,
  /** The peak of the curve in compression. */
  COMPRESSIVE_STRENGTH,
  /** The tensile strength, or that of a cohesive layer. */
  TENSILE_STRENGTH,
  /** The energy that opens a unit area of crack. */
  FRACTURE_ENERGY,
  /** Degrees that are added to the angle of a ply or shell, about its normal. */
  FIBRE_ANGLE(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final double above;
  private final double below;

  MaterialProperty() {
    this(0, Double.POSITIVE_INFINITY);
  }

  MaterialProperty(double above, double below) {
    this.above = above;
    this.below = below;
  }

  /** The property of a word in a job, unless that is an address or unknown. */
  public static Optional<MaterialProperty> named(String word) {
    return Arrays.stream(values())
        .filter(property -> property != OTHER && property.keyword().equals(word))
        .findFirst();
  }

  /**
   * What a field sets, if anything: {@link #OTHER} for an address.
   *
   * @throws InputException if its property is neither a known word nor an address
   */
  public static Optional<MaterialProperty> of(Field field) {
    return field
        .property()
        .map(
            word ->
                word.replaceAll("[\\s*]", "").matches("[^:]+:[^:]+")
                    ? OTHER
                    : named(word)
                        .orElseThrow(
                            () ->
                                InputException.unknown(
                                    "field." + field.name() + ".property",
                                    "property",
                                    word,
                                    Stream.concat(
                                            Arrays.stream(values())
                                                .filter(known -> known != OTHER)
                                                .map(Keyword::keyword),
                                            Stream.of("KEYWORD:POSITION"))
                                        .toList())));
  }

  /** Whether a value is possible, even once it is rounded for the deck. */
  public boolean allows(double value) {
    return value > above * (1 - 1e-9) && value < below * (1 - 1e-9);
  }

  /**
   * Refuses a value that is not {@linkplain #allows possible}.
   *
   * @param value what a material would get; for a relative field, the factor times the material's
   *     own
   * @param field the field that gives it
   * @param sample the sample's number
   * @param element the element's index in the mesh
   */
  public void check(double value, Field field, int sample, Mesh mesh, int element) {
    if (!allows(value)) {
      throw InputException.atKey(
          "field." + field.name() + (field.formula().isPresent() ? ".formula" : ".distribution"),
          String.format(
              Locale.ROOT,
              "sample %d gives element %s %s = %.6g, which no material has. Use a distribution that"
                  + " stays in range, such as %s.",
              sample,
              mesh.label(element),
              field.property().orElse(keyword()),
              value,
              boundedDistribution()));
    }
  }

  /** A distribution whose values are all possible. */
  public String boundedDistribution() {
    return Double.isFinite(below) ? "beta with min and max" : "lognormal, or beta with min and max";
  }

  /** Whether it is an angle whose tangent is what scales from row to row of a table. */
  public boolean scalesByTangent() {
    return this == FRICTION_ANGLE || this == DILATION_ANGLE;
  }
}
