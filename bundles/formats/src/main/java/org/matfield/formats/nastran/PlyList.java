package org.matfield.formats.nastran;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.matfield.api.model.Laminate;
import org.matfield.formats.text.Numbers;

/**
 * The plies of a PCOMP or PCOMPG. A ply that leaves its material or thickness blank has that of the
 * one before.
 */
final class PlyList {
  /** The field that holds the distance from the reference plane to the bottom. */
  static final int BOTTOM = 1;

  private static final int FIRST = 8;
  private static final int OPTION = 7;

  /**
   * A ply.
   *
   * @param field the field of its material, which its thickness and angle follow
   */
  record Ply(int field, long material, double thickness) {
    int thicknessField() {
      return field + 1;
    }

    int angleField() {
      return field + 2;
    }
  }

  private PlyList() {}

  static boolean isLayered(Entry property) {
    return property.name.equals("PCOMP") || property.name.equals("PCOMPG");
  }

  /** The plies as they are listed; none for another kind of property. */
  static List<Ply> of(Entry property) {
    List<Ply> plies = new ArrayList<>();
    boolean global = property.name.equals("PCOMPG");
    long material = 0;
    double thickness = Double.NaN;
    for (int start = FIRST;
        isLayered(property) && start < property.size();
        start += global ? 8 : 4) {
      int field = start + (global ? 1 : 0);
      if (IntStream.range(start, field + 4).anyMatch(each -> !property.isBlank(each))
          && !property.word(start).matches("[A-Z].*")) {
        material = property.isBlank(field) ? material : Numbers.whole(property.text(field));
        thickness =
            property.isBlank(field + 1) ? thickness : Numbers.fortranReal(property.text(field + 1));
        plies.add(new Ply(field, material, thickness));
      }
    }
    return plies;
  }

  static Laminate describe(Entry property) {
    return Laminate.of(
        "property-" + property.text(0),
        property.word(OPTION).startsWith("SYM"),
        of(property).stream()
            .map(
                ply ->
                    Laminate.Ply.of(
                        "material-" + ply.material(),
                        ply.thickness(),
                        property.text(ply.angleField())))
            .toList());
  }
}
