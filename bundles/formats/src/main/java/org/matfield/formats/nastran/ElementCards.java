package org.matfield.formats.nastran;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.mesh.ElementShape;

/** The entries of elements that can carry a field. */
final class ElementCards {
  /**
   * How an entry lists an element.
   *
   * @param shape its shape if it has every grid
   * @param fields the field of each of the shape's nodes
   * @param owner the field that names its property or, if it has none, its material
   * @param properties the entries that may be its property; entries of different families may share
   *     an id
   */
  record Type(ElementShape shape, List<Integer> fields, int owner, List<String> properties) {
    boolean hasProperty() {
      return !properties.isEmpty();
    }
  }

  private static final Pattern OTHERS =
      Pattern.compile(
          "C(?:ELAS|DAMP|MASS|BUSH|ONM|GAP|WELD|FAST|SEAM|VISC|BEND|HBDY|AERO|IF|HAC|QUAD|TRIA|BEAM|RAC|INT|ONEAX).*|RB(?:AR|E)\\w*|RROD|RSPLINE|RJOINT|GENEL|PLOTEL");
  private static final Map<String, Type> TYPES = new HashMap<>();

  static {
    // Midside grids go round the bottom, then upright, then round the top.
    add(
        "CHEXA",
        ElementShape.HEXAHEDRON20,
        0,
        1,
        2,
        3,
        4,
        5,
        6,
        7,
        8,
        9,
        10,
        11,
        16,
        17,
        18,
        19,
        12,
        13,
        14,
        15);
    add("CPENTA", ElementShape.WEDGE15, 0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 13, 14, 9, 10, 11);
    add("CTETRA", ElementShape.TETRAHEDRON10);
    add("CPYRAM CPYRA", ElementShape.PYRAMID13);
    add("CQUAD4 CQUADR CSHEAR CPLSTN4 CPLSTS4 CQUADX4", ElementShape.QUADRILATERAL4);
    add("CQUAD8 CPLSTN8 CPLSTS8 CQUADX8", ElementShape.QUADRILATERAL8);
    add("CQUAD CQUADX", ElementShape.QUADRILATERAL9);
    add("CTRIA3 CTRIAR CPLSTN3 CPLSTS3 CTRAX3", ElementShape.TRIANGLE3);
    add("CTRIA6 CTRIAX CPLSTN6 CPLSTS6 CTRAX6", ElementShape.TRIANGLE6);
    add("CROD CTUBE CBAR CBEAM", ElementShape.LINE2);
    TYPES.put("CONROD", new Type(ElementShape.LINE2, List.of(1, 2), 3, List.of()));
    TYPES.put("CTRIAX6", new Type(ElementShape.TRIANGLE6, List.of(2, 4, 6, 3, 5, 7), 1, List.of()));
  }

  private ElementCards() {}

  private static void add(String names, ElementShape shape, int... order) {
    List<Integer> fields =
        IntStream.range(0, shape.nodeCount())
            .mapToObj(node -> 2 + (order.length == 0 ? node : order[node]))
            .toList();
    Stream.of(names.split(" ", -1))
        .forEach(name -> TYPES.put(name, new Type(shape, fields, 1, propertiesOf(name, shape))));
  }

  private static List<String> propertiesOf(String name, ElementShape shape) {
    return switch (name) {
      case "CROD" -> List.of("PROD");
      case "CTUBE" -> List.of("PTUBE");
      case "CBAR" -> List.of("PBAR", "PBARL", "PBRSECT");
      case "CBEAM" -> List.of("PBEAM", "PBEAML", "PBCOMP", "PBMSECT");
      case "CSHEAR" -> List.of("PSHEAR");
      default ->
          shape.dimension() == 3
              ? List.of("PSOLID", "PLSOLID", "PCOMPS", "PCOMPLS")
              : name.startsWith("CPLST")
                  ? List.of("PPLANE", "PLPLANE")
                  : name.contains("X")
                      ? List.of("PLPLANE", "PAXSYMH", "PLCOMP", "PSOLID", "PLSOLID")
                      : List.of("PSHELL", "PCOMP", "PCOMPG", "PLPLANE", "PLCOMP", "PSHELL1");
    };
  }

  static boolean isKnown(String name) {
    return TYPES.containsKey(name);
  }

  /** The type of an entry that {@link #isKnown}. */
  static Type of(Entry entry) {
    return requireNonNull(TYPES.get(entry.name));
  }

  /** Whether an entry that is not known is an element all the same. */
  static boolean isOtherElement(String name) {
    return OTHERS.matcher(name).matches();
  }

  /** Whether a shell's entry gives thicknesses at its corners, in place of its property's. */
  static boolean hasOwnThickness(Entry entry) {
    return switch (entry.name) {
      case "CQUAD4", "CQUADR", "CTRIA3", "CTRIAR" -> hasAny(entry, 10, 14) && entry.whole(9) != 1;
      case "CQUAD8" -> hasAny(entry, 10, 14) && entry.whole(16) != 1;
      case "CTRIA6" -> hasAny(entry, 10, 13) && entry.whole(13) != 1;
      case "CPLSTS3", "CPLSTS4", "CPLSTS6", "CPLSTS8" ->
          hasAny(entry, 12, 24) && entry.whole(11) != 1;
      default -> false;
    };
  }

  private static boolean hasAny(Entry entry, int from, int to) {
    return IntStream.range(from, to).anyMatch(field -> entry.real(field) != 0);
  }
}
