package org.matfield.formats.inp;

import java.util.Set;
import org.matfield.formats.geometry.Frame;

/** Takes a body's nodes from the coordinates that they are written in to global ones. */
final class Placement {
  /** Keywords that would move or create mesh. */
  private static final Set<String> UNSUPPORTED =
      Set.of(
          "NGEN",
          "NFILL",
          "NCOPY",
          "NMAP",
          "ELGEN",
          "ELCOPY",
          "IMPORT",
          "SYMMETRICMODELGENERATION",
          "PARAMETERSHAPEVARIATION",
          "MANIFEST");

  /** Where the body stands. */
  final Frame instance;

  private Frame system = Frame.GLOBAL;
  private boolean cylindrical;

  Placement(DeckStructure.Body body) {
    instance = body.own().opening().map(Placement::ofInstance).orElse(Frame.GLOBAL);
  }

  /** A translation, and then perhaps a rotation. */
  private static Frame ofInstance(Card card) {
    DataLines data = card.data();
    Frame moved = data.nextLine() ? Frame.GLOBAL.shifted(data.nextPoint()) : Frame.GLOBAL;
    if (data.hasEntry()) {
      throw data.error(
          "an instance's first line is its translation, of three numbers. Put 0, 0, 0 above a"
              + " rotation.");
    }
    if (!data.nextLine()) {
      return moved;
    }
    return moved
        .rotated(data.nextPoint(), data.nextPoint(), data.nextReal())
        .orElseThrow(
            () -> data.error("the two points of this rotation's axis are the same. Correct one."));
  }

  /** Takes note of a card, which may change how the nodes that follow are meant. */
  void see(Card card) {
    if (UNSUPPORTED.contains(card.keyword)
        || (card.keyword.equals("NODE") && !card.choice("SYSTEM", "R").matches("[RC]"))) {
      throw card.error(
          card.title()
              + " here moves or creates mesh, which is not supported. Export the deck with every"
              + " node and element listed.");
    }
    cylindrical = card.choice("SYSTEM", "R").equals("C");
    if (card.keyword.equals("SYSTEM")) {
      system = ofSystem(card.data());
    }
  }

  /**
   * An origin, then perhaps a point on the x axis, then perhaps one in the xy plane. Without the
   * last, z stays upright.
   */
  private static Frame ofSystem(DataLines data) {
    if (!data.nextLine()) {
      return Frame.GLOBAL;
    }
    double[] a = data.nextPoint();
    if (!data.hasEntry()) {
      return Frame.GLOBAL.shifted(a);
    }
    double[] b = data.nextPoint();
    return (data.nextLine()
            ? Frame.through(a, 0, b, data.nextPoint())
            : Frame.through(a, 2, new double[] {a[0], a[1], a[2] + 1 + Math.abs(a[2])}, b))
        .orElseThrow(() -> data.error("the points of this *SYSTEM lie on one line. Correct them."));
  }

  double[] toGlobal(double[] written) {
    return instance.toGlobal(system.toGlobal(cylindrical ? Frame.ofCylindrical(written) : written));
  }
}
