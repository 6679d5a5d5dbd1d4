package org.matfield.formats.inp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.formats.deck.Property;

/** Where the named properties stand in a material's cards. */
final class Constants {
  private Constants() {}

  /**
   * The keywords whose cards hold a property. The first number of the first that a material has is
   * the property itself.
   */
  static List<String> keywords(Property property) {
    return switch (property) {
      case YOUNG, POISSON -> List.of("ELASTIC", "DEFORMATIONPLASTICITY");
      case YIELD -> List.of("PLASTIC", "CYCLICHARDENING", "DEFORMATIONPLASTICITY");
      case DENSITY, EXPANSION, CONDUCTIVITY, SPECIFIC_HEAT ->
          List.of(Card.folded(heading(property)).substring(1));
      case THICKNESS, OTHER -> List.of();
    };
  }

  /**
   * Whether a property's card can be added to a material without changing the kind of analysis or
   * needing other numbers.
   */
  static boolean standsAlone(Property property) {
    return keywords(property).size() == 1;
  }

  /** The keyword line of a property that {@link #standsAlone}. */
  static String heading(Property property) {
    return "*" + property.name().replace('_', ' ');
  }

  static boolean isIsotropic(Card card) {
    return card.choice("TYPE", "ISO").startsWith("ISO");
  }

  /**
   * The columns that scale with a property, in a card of one of its keywords; none if it cannot be
   * set there.
   */
  static int[] columns(Property property, Card card) {
    String type = card.choice("TYPE", "ISO");
    if (card.keyword.equals("DEFORMATIONPLASTICITY")) {
      return new int[] {
        List.of(Property.YOUNG, Property.POISSON, Property.YIELD).indexOf(property)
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
          : new int[] {property == Property.POISSON ? 1 : 0};
    }
    boolean moduli = property == Property.YOUNG;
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
    return IntStream.range(0, property == Property.POISSON ? 0 : count).toArray();
  }

  /** The property whose limits hold for a number that is addressed by its position. */
  static Property limitsAt(Card card, int column) {
    boolean full = card.choice("TYPE", "ISO").matches("(ORTHO|ANISO).*");
    return Arrays.stream(Property.values())
        .filter(property -> keywords(property).contains(card.keyword) && (column == 0 || !full))
        .filter(property -> Arrays.stream(columns(property, card)).anyMatch(own -> own == column))
        .findFirst()
        .orElse(Property.OTHER);
  }
}
