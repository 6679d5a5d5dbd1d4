package org.matfield.formats.inp;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.model.MaterialProperty;

/** Where the named properties stand in a material's cards. */
final class CardConstants {
  private CardConstants() {}

  /**
   * The keywords whose cards hold a property. The first number of the first that a material has is
   * the property itself.
   */
  static List<String> keywords(MaterialProperty property) {
    return switch (property) {
      case YOUNG, POISSON -> List.of("ELASTIC", "DEFORMATIONPLASTICITY");
      case YIELD -> List.of("PLASTIC", "CYCLICHARDENING", "CYCLEDPLASTIC", "DEFORMATIONPLASTICITY");
      case DENSITY, EXPANSION, CONDUCTIVITY -> List.of(property.name());
      case SPECIFIC_HEAT -> List.of("SPECIFICHEAT");
      case THICKNESS, OTHER -> List.of();
    };
  }

  /**
   * Whether a property's card can be added to a material without changing the kind of analysis or
   * needing other numbers.
   */
  static boolean standsAlone(MaterialProperty property) {
    return keywords(property).size() == 1;
  }

  /** The keyword line of a property that {@link #standsAlone}. */
  static String heading(MaterialProperty property) {
    return "*" + property.name().replace('_', ' ');
  }

  static boolean isIsotropic(Card card) {
    return card.choice("TYPE", "ISO").startsWith("ISO");
  }

  /**
   * The columns that scale with a property, in a card of one of its keywords; none if it cannot be
   * set there.
   */
  static int[] columns(MaterialProperty property, Card card) {
    String type = card.choice("TYPE", "ISO");
    if (card.keyword.equals("DEFORMATIONPLASTICITY")) {
      return new int[] {
        List.of(MaterialProperty.YOUNG, MaterialProperty.POISSON, MaterialProperty.YIELD)
            .indexOf(property)
      };
    }
    if (Stream.of("USER", "PARAMETERS", "POREFLUID", "FIELD")
            .anyMatch(name -> card.parameter(name).isPresent())
        || card.choice("HARDENING", "").equals("USER")
        || card.choice("DATATYPE", "").equals("PARAMETERS")) {
      return new int[0];
    }
    if (isIsotropic(card)) {
      return card.choice("HARDENING", "").equals("JOHNSONCOOK")
          ? new int[] {0, 1}
          : new int[] {property == MaterialProperty.POISSON ? 1 : 0};
    }
    boolean moduli = property == MaterialProperty.YOUNG;
    if (moduli && type.equals("ENGINEERINGCONSTANTS")) {
      return new int[] {0, 1, 2, 6, 7, 8};
    }
    if (moduli && type.equals("LAMINA")) {
      return new int[] {0, 1, 3, 4, 5};
    }
    int count =
        type.startsWith("ORTHO")
            ? (moduli ? 9 : 3)
            : type.startsWith("ANISO") ? (moduli ? 21 : 6) : type.equals("TRACTION") ? 3 : 0;
    return IntStream.range(0, property == MaterialProperty.POISSON ? 0 : count).toArray();
  }

  /** The property whose limits hold for a number that is addressed by its position. */
  static MaterialProperty limitsAt(Card card, int column) {
    boolean full = card.choice("TYPE", "ISO").matches("(ORTHO|ANISO).*");
    return Arrays.stream(MaterialProperty.values())
        .filter(property -> keywords(property).contains(card.keyword) && (column == 0 || !full))
        .filter(property -> Arrays.stream(columns(property, card)).anyMatch(own -> own == column))
        .findFirst()
        .orElse(MaterialProperty.OTHER);
  }

  /** The properties that some isotropic cards give as numbers in their first rows. */
  static Map<MaterialProperty, Double> valuesIn(List<Card> options) {
    Map<MaterialProperty, Double> values = new EnumMap<>(MaterialProperty.class);
    for (Card card : options) {
      List<String> row =
          card.lines().stream()
              .filter(line -> !line.isBlank())
              .limit(1)
              .flatMap(line -> Stream.of(line.split(",", -1)))
              .toList();
      for (int column = 0; column < Math.min(3, row.size()) && isIsotropic(card); column++) {
        MaterialProperty property = limitsAt(card, column);
        double value = card.number(row.get(column));
        if (property != MaterialProperty.OTHER && !Double.isNaN(value)) {
          values.putIfAbsent(property, value);
        }
      }
    }
    return values;
  }
}
