package org.matfield.formats.ansys;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.matfield.api.model.MaterialProperty;
import org.matfield.formats.deck.CardTemplate;
import org.matfield.formats.deck.PropertySetting;

/** A material's data table, with the fields in some of its numbers. */
final class TableCopy {
  /** An argument of one of the table's commands. */
  record Cell(Command command, int index) {}

  /** A point of a stress-strain curve. */
  private record Point(Command command, double strain, double stress) {}

  final ArchiveMaterials.DataTable table;
  private final Script script;
  private final CardTemplate template;
  private final Map<Cell, CardTemplate.Gap> gaps = new HashMap<>();

  TableCopy(ArchiveMaterials.DataTable table, Script script, CardTemplate template) {
    this.table = table;
    this.script = script;
    this.template = template;
  }

  boolean varies() {
    return !gaps.isEmpty();
  }

  /** The table's label, or for plasticity that of its option, and for elasticity both. */
  String model() {
    String option = table.head().label(5);
    return switch (table.label()) {
      case "PLAS" -> option.isEmpty() ? "MISO" : option;
      case "ELAS" -> "ELAS " + (option.isEmpty() ? "ISOT" : option);
      default -> table.label();
    };
  }

  /**
   * Whether it is a curve of stress against total strain, whose first slope must be the modulus.
   */
  boolean hasTotalStrains() {
    return table.label().matches("MISO|MELA")
        || (table.label().equals("KINH") && !table.head().label(5).matches("PLAS|4"));
  }

  /** The cells of TBDATA that hold the constants from a first to a last, at every temperature. */
  List<Cell> constants(int first, int last) {
    // Of several that give one constant at one temperature, the last counts.
    Map<List<Integer>, Cell> cells = new LinkedHashMap<>();
    int block = 0;
    int next = 1;
    for (Command row : table.commands()) {
      if (row.is("TBDATA")) {
        int place = row.argument(1).isEmpty() ? next : (int) value(new Cell(row, 1));
        for (int index = 2; index < row.fields().size(); index++, place++) {
          if (!row.argument(index).isEmpty()) {
            next = place + 1;
            if (place >= first && place <= last) {
              cells.put(List.of(block, place), new Cell(row, index));
            }
          }
        }
      } else if (row.isAny("TBTEMP", "TBFIELD")) {
        next = 1;
        block++;
      }
    }
    return List.copyOf(cells.values());
  }

  /** The cells of TBPT that hold stresses. */
  List<Cell> stresses() {
    return table.commands().stream()
        .filter(row -> row.is("TBPT"))
        .map(row -> new Cell(row, 3))
        .toList();
  }

  double value(Cell cell) {
    double value = Script.literal(cell.command(), cell.index());
    if (Double.isNaN(value)) {
      throw script.unknownValue(cell.command(), cell.index());
    }
    return value;
  }

  /** The first of some cells' values that is not 0. */
  double reference(List<Cell> cells) {
    return cells.stream()
        .mapToDouble(this::value)
        .filter(value -> value != 0)
        .findFirst()
        .orElse(0);
  }

  /** Lets a field set the first of some cells, and the others keep their ratio to it. */
  void set(List<Cell> cells, PropertySetting setting, MaterialProperty limits) {
    double reference = reference(cells);
    for (Cell cell : cells) {
      double factor =
          setting.factor(
              value(cell), reference, problem -> script.error(cell.command().offset(), problem));
      if (factor != 0) {
        gaps.put(
            cell,
            template.value(setting, factor, value(cell) > 0 ? limits : MaterialProperty.OTHER));
      }
    }
  }

  /** An elastic curve scales with the modulus. A plastic one keeps its plastic strains. */
  void followModulus(CardTemplate.Ratio young, CardTemplate.Ratio yield) {
    List<Point> curve = new ArrayList<>();
    for (Command row : table.commands()) {
      if (row.is("TBPT")) {
        curve.add(new Point(row, value(new Cell(row, 2)), value(new Cell(row, 3))));
      } else if (row.isAny("TBTEMP", "TBFIELD")) {
        followModulus(curve, young, yield);
        curve.clear();
      }
    }
    followModulus(curve, young, yield);
  }

  private void followModulus(
      List<Point> curve, CardTemplate.Ratio young, CardTemplate.Ratio yield) {
    double compliance =
        curve.stream()
            .filter(point -> point.stress() > 0)
            .min(Comparator.comparingDouble(Point::strain))
            .map(point -> point.strain() / point.stress())
            .orElse(0.0);
    for (Point point : curve) {
      if (point.command().label(1).equals("DELE")) {
        throw Doubts.error(script, point.command(), "a curve", false);
      }
      if (table.label().equals("MELA")) {
        gaps.put(new Cell(point.command(), 3), template.scaled(point.stress(), young));
      } else {
        gaps.put(
            new Cell(point.command(), 2),
            template.totalStrain(point.strain(), compliance * point.stress(), yield, young));
      }
    }
  }

  /** Appends the table under a material's number. */
  void append(CardTemplate.Gap number) {
    table.uncertain().stream()
        .findFirst()
        .ifPresent(
            command -> {
              throw Doubts.error(script, command, "a table that the fields must set", false);
            });
    for (Command row : table.commands()) {
      script.repeatable(row, row.is("TB") ? 3 : 1);
      template.text(row.name());
      for (int index = 1; index < row.fields().size() || (row.is("TB") && index <= 2); index++) {
        CardTemplate.Gap gap = row.is("TB") && index == 2 ? number : gaps.get(new Cell(row, index));
        template.text(",");
        if (gap == null) {
          template.text(row.argument(index));
        } else {
          template.gap(gap);
        }
      }
      template.line("");
    }
  }
}
