package org.matfield.formats.inp;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.matfield.api.mesh.ElementShape;

/** The shapes of the element types that can carry a material field. */
final class ElementTypes {
  private static final Pattern SOLID =
      Pattern.compile("(?:(?:D|A|DC|Q|E)?C3D|COH3D|SC|CSS)(\\d{1,2})[A-Z]*");
  private static final Pattern SURFACE =
      Pattern.compile(
          "(?:CPS|CPEG?|CG?AX|(?:A|D|DC)C(?:2D|AX)|COH(?:2D|AX)|M3D|D?S|STRI)([34689])[A-Z5]*");
  private static final Pattern STRAIGHT =
      Pattern.compile(
          "(?:(?:B|PIPE|ELBOW)[23][13]|T[23]D2|(?:A|D|DC)C1D2|DCCAX2|D?SAX1|MG?AX1)[A-Z]*");
  private static final Pattern CURVED =
      Pattern.compile("(?:(?:B|PIPE|ELBOW)[23]2|T[23]D3|[AD]C1D3|D?SAX2|MG?AX2)[A-Z]*");

  private ElementTypes() {}

  /** A type's shape; none for springs, gaps, couplings, networks, rigid and unknown elements. */
  static Optional<ElementShape> shapeOf(String type) {
    Matcher solid = SOLID.matcher(type);
    if (solid.matches()) {
      return withNodes(3, type.startsWith("C3D27") ? 20 : Integer.parseInt(solid.group(1)));
    }
    Matcher surface = SURFACE.matcher(type);
    if (surface.matches()) {
      return withNodes(2, Integer.parseInt(surface.group(1)));
    }
    return STRAIGHT.matcher(type).matches()
        ? Optional.of(ElementShape.LINE2)
        : CURVED.matcher(type).matches() ? Optional.of(ElementShape.LINE3) : Optional.empty();
  }

  /**
   * Whether a type may list nodes on its faces or in its centre, which are passed over, after those
   * of its shape.
   */
  static boolean hasMoreNodes(String type) {
    return type.startsWith("C3D27") || type.startsWith("C3D15V");
  }

  private static Optional<ElementShape> withNodes(int dimension, int count) {
    return Arrays.stream(ElementShape.values())
        .filter(
            shape ->
                !shape.isVariable() && shape.dimension() == dimension && shape.nodeCount() == count)
        .findFirst();
  }
}
