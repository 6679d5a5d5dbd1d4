package org.matfield.formats.inp;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.matfield.api.mesh.ElementShape;

/** The shapes of the element types that can carry a material field. */
final class ElementTypes {
  private static final Pattern SOLID =
      Pattern.compile("(?:(?:D|A|DC|Q)?C3D|SC|CSS)(\\d{1,2})[A-Z]*");
  private static final Pattern SURFACE =
      Pattern.compile("(?:CPS|CPEG?|CG?AX|[DA]C2D|[DA]CAX|M3D|D?S|STRI)([34689])[A-Z5]*");
  private static final Pattern STRAIGHT =
      Pattern.compile("(?:(?:B|PIPE)[23][13]|T[23]D2|DC1D2|D?SAX1|MAX1)[A-Z]*");
  private static final Pattern CURVED =
      Pattern.compile("(?:(?:B|PIPE)[23]2|T[23]D3|DC1D3|D?SAX2|MAX2)[A-Z]*");

  private ElementTypes() {}

  /** A type's shape; none for springs, gaps, couplings, networks, rigid and unknown elements. */
  static Optional<ElementShape> shapeOf(String type) {
    Matcher solid = SOLID.matcher(type);
    if (solid.matches()) {
      // The nodes of a brick with 27 are in another order, and any of the last seven may be absent.
      return withNodes(3, Integer.parseInt(solid.group(1)))
          .filter(shape -> shape != ElementShape.HEXAHEDRON27);
    }
    Matcher surface = SURFACE.matcher(type);
    if (surface.matches()) {
      return withNodes(2, Integer.parseInt(surface.group(1)));
    }
    return STRAIGHT.matcher(type).matches()
        ? Optional.of(ElementShape.LINE2)
        : CURVED.matcher(type).matches() ? Optional.of(ElementShape.LINE3) : Optional.empty();
  }

  private static Optional<ElementShape> withNodes(int dimension, int count) {
    return Arrays.stream(ElementShape.values())
        .filter(shape -> shape.dimension() == dimension && shape.nodeCount() == count)
        .findFirst();
  }
}
