package org.matfield.formats.nastran;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.matfield.formats.geometry.Frame;

/** A model's coordinate systems, which may be defined through one another and through grids. */
final class CoordinateSystems {
  private static final int DEEPEST = 200;

  /** A frame, and the letter of its kind: rectangular, cylindrical or spherical. */
  private record Resolved(Frame frame, char kind) {}

  /** An entry, and the field at which it starts on a system. */
  private record Definition(Entry entry, int first) {}

  private final Map<Long, Definition> definitions = new HashMap<>();
  private final Map<Long, Resolved> resolved =
      new HashMap<>(Map.of(0L, new Resolved(Frame.GLOBAL, 'R')));
  private final Map<Long, Entry> grids = new HashMap<>();
  private long usual;
  private int depth;

  CoordinateSystems(List<Entry> entries) {
    for (Entry entry : entries) {
      if (entry.name.equals("GRDSET")) {
        usual = entry.whole(1);
      } else if (entry.name.startsWith("CORD") && entry.name.matches("CORD[12][RCS]")) {
        definitions.put(entry.whole(0), new Definition(entry, 0));
        if (entry.name.charAt(4) == '1' && !entry.isBlank(4)) {
          definitions.put(entry.whole(4), new Definition(entry, 4));
        }
      }
    }
    if (definitions.values().stream()
        .anyMatch(definition -> definition.entry().name.charAt(4) == '1')) {
      entries.stream()
          .filter(entry -> entry.name.equals("GRID"))
          .forEach(grid -> grids.put(grid.whole(0), grid));
    }
  }

  /** Where a grid is in the basic system. */
  double[] positionOf(Entry grid) {
    return toBasic(grid.isBlank(1) ? usual : grid.whole(1), grid.point(2), grid);
  }

  private double[] toBasic(long id, double[] point, Entry user) {
    Resolved system = resolved.get(id);
    if (system == null) {
      system = resolve(id, user);
      resolved.put(id, system);
    }
    return system
        .frame()
        .toGlobal(
            switch (system.kind()) {
              case 'C' -> Frame.ofCylindrical(point);
              case 'S' -> Frame.ofSpherical(point);
              default -> point;
            });
  }

  /** Each kind of entry gives the origin, a point on the z axis and one in the xz plane. */
  private Resolved resolve(long id, Entry user) {
    Definition definition = definitions.get(id);
    if (definition == null) {
      throw user.error(
          "coordinate system "
              + id
              + " is not defined by a CORD1 or CORD2 entry. Add it, or correct the number.");
    }
    Entry entry = definition.entry();
    if (++depth > DEEPEST) {
      throw entry.error(
          "coordinate system " + id + " is defined through itself. Refer it to another.");
    }
    double[][] points = new double[3][];
    for (int i = 0; i < 3; i++) {
      points[i] =
          entry.name.charAt(4) == '2'
              ? toBasic(entry.whole(1), entry.point(2 + 3 * i), entry)
              : positionOf(grid(entry, definition.first() + 1 + i));
    }
    depth--;
    return new Resolved(
        Frame.through(points[0], 2, points[1], points[2])
            .orElseThrow(
                () ->
                    entry.error(
                        "the three points of coordinate system "
                            + id
                            + " lie on one line. Correct them.")),
        entry.name.charAt(5));
  }

  private Entry grid(Entry system, int field) {
    Entry grid = grids.get(system.whole(field));
    if (grid == null) {
      throw system.error(
          "grid " + system.whole(field) + " is not defined. Add it, or correct the number.");
    }
    return grid;
  }
}
