package org.matfield.formats.inp;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.MaterialProperty;
import org.matfield.formats.deck.CardTemplate;
import org.matfield.formats.deck.MaterialRegion;
import org.matfield.formats.deck.PropertySetting;

/** Puts the fields of one region into cards, and collects what must be checked of them. */
final class CardSetter {
  /** It holds the checks, and no text. */
  final CardTemplate checks = new CardTemplate("", 0);

  final Set<String> warnings = new LinkedHashSet<>();
  private final MaterialRegion region;
  private final Mesh mesh;

  CardSetter(MaterialRegion region, Mesh mesh) {
    this.region = region;
    this.mesh = mesh;
  }

  /** A field sets the reference, and every number of some columns keeps its ratio to that. */
  void scale(
      PropertySetting setting,
      CardCopy card,
      List<Integer> columns,
      double reference,
      MaterialProperty limits) {
    int rows = card.table.rows();
    for (int row = 0; row < rows; row++) {
      for (int column : columns) {
        double number = card.number(row, column, setting);
        if (Double.isNaN(number) && rows * columns.size() > 1) {
          throw card.place.error(
              setting.subject()
                  + " would scale a table that holds a parameter which is not plain arithmetic. Put"
                  + " the number itself there.");
        }
        if (number != 0 || (reference == 0 && column == columns.get(0))) {
          set(
              card,
              row,
              column,
              setting,
              checks.follow(
                  setting,
                  number,
                  reference,
                  column == columns.get(0) ? limits : MaterialProperty.OTHER,
                  card.place::error));
        }
      }
    }
  }

  /** A field sets one number. */
  void setOne(
      PropertySetting setting,
      CardCopy card,
      int row,
      int column,
      double given,
      MaterialProperty limits) {
    set(
        card,
        row,
        column,
        setting,
        checks.follow(setting, given, given, limits, card.place::error));
  }

  void set(CardCopy card, int row, int column, PropertySetting cause, CardTemplate.Ratio number) {
    card.set(row, column, cause, number)
        .ifPresent(
            other -> {
              throw region.clash(other, cause, mesh);
            });
  }
}
