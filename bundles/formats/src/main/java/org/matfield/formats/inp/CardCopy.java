package org.matfield.formats.inp;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.matfield.api.model.MaterialProperty;
import org.matfield.formats.deck.CardTemplate;
import org.matfield.formats.deck.PropertySetting;
import org.matfield.formats.text.TextFile;

/** A card of a material or section, in which fields take the place of some entries. */
final class CardCopy {
  /** CalculiX reads only 20 characters of a number. */
  static final int DIGITS = 13;

  /** Stands for a name in a keyword line; a deck cannot hold this character. */
  static final String NAME = "\0";

  private record Cell(int row, int column) {}

  /** A number that varies, and the field that sets it or that it follows. */
  private record Value(PropertySetting cause, CardTemplate.Ratio number) {}

  /** The card that errors point to. */
  final Card place;

  final String keyword;
  final CardTable table;
  private final String heading;
  private final Map<Cell, Value> values = new HashMap<>();
  private final Map<Cell, CardTemplate.Gap> names = new HashMap<>();

  CardCopy(Card card) {
    this(card, card.keyword, card.heading(), new CardTable(card));
  }

  /** A card that the deck lacks, or has without data. */
  CardCopy(Card place, String keyword, String heading, CardTable table) {
    this.place = place;
    this.keyword = keyword;
    this.heading = heading;
    this.table = table;
  }

  String heading() {
    return heading;
  }

  /** Whether any of its entries varies. */
  boolean varies() {
    return !values.isEmpty() || !names.isEmpty();
  }

  /**
   * A row's number that a field needs: 0 if it is left out, and NaN if it is a parameter that
   * cannot be evaluated.
   */
  double number(int row, int column, PropertySetting setting) {
    int line = table.lineOf(row, column);
    String entry = table.entry(row, column);
    if (line < 0) {
      throw place.error(
          setting.subject()
              + " needs number "
              + (column + 1)
              + " of "
              + place.title()
              + ", which has fewer. Count the numbers of one row, from 1.");
    }
    if ((Double.isNaN(table.number(row, column)) && !entry.startsWith("<"))
        || (setting.property() == MaterialProperty.OTHER
            && column % CardTable.PER_LINE >= table.lines.get(line).size())) {
      throw place.error(
          setting.subject()
              + " needs number "
              + (column + 1)
              + " of "
              + place.title()
              + ", but finds "
              + (entry.isEmpty() ? "none" : TextFile.quoted(entry))
              + ". Give a number there, or address another.");
    }
    return table.number(row, column);
  }

  /** Lets a number vary, and returns the field that already made it. */
  Optional<PropertySetting> set(
      int row, int column, PropertySetting cause, CardTemplate.Ratio number) {
    return Optional.ofNullable(values.put(widened(row, column), new Value(cause, number)))
        .map(Value::cause);
  }

  /** Puts a name in the place of an entry. */
  void rename(int row, int column, CardTemplate.Gap name) {
    names.put(widened(row, column), name);
  }

  private Cell widened(int row, int column) {
    List<String> line = table.lines.get(table.lineOf(row, column));
    while (line.size() <= column % CardTable.PER_LINE) {
      line.add("");
    }
    return new Cell(row, column);
  }

  /** The field that makes any of a column's numbers vary. */
  Optional<PropertySetting> causeIn(int column) {
    return values.entrySet().stream()
        .filter(entry -> entry.getKey().column() == column)
        .map(entry -> entry.getValue().cause())
        .min(Comparator.comparingInt(PropertySetting::index));
  }

  /** A number as each group has it. */
  CardTemplate.Ratio valueAt(int row, int column) {
    double given = table.number(row, column);
    return Optional.ofNullable(values.get(new Cell(row, column)))
        .map(Value::number)
        .orElse((groups, group) -> given);
  }

  /** A column's first number that is not 0, over the deck's. */
  CardTemplate.Ratio change(int column) {
    if (causeIn(column).isEmpty()) {
      return CardTemplate.Ratio.ONE;
    }
    int row =
        IntStream.range(0, table.rows())
            .filter(each -> Math.abs(table.number(each, column)) > 0)
            .findFirst()
            .orElseThrow(
                () ->
                    place.error(
                        "other tables must follow "
                            + causeIn(column).orElseThrow().subject()
                            + ", but its own number here is not known. Put the number itself"
                            + " here."));
    CardTemplate.Ratio value = valueAt(row, column);
    double given = table.number(row, column);
    return (groups, group) -> value.of(groups, group) / given;
  }

  /** Whether a field takes the place of an entry. */
  boolean replaces(String entry) {
    return values.keySet().stream()
        .anyMatch(cell -> table.entry(cell.row(), cell.column()).replace(" ", "").equals(entry));
  }

  /** Appends a keyword line in which a gap fills each {@link #NAME}. */
  static void appendHeading(CardTemplate template, String heading, CardTemplate.Gap name) {
    String[] parts = heading.split(NAME, -1);
    for (int i = 0; i < parts.length - 1; i++) {
      template.text(parts[i]).gap(name);
    }
    template.line(parts[parts.length - 1]);
  }

  /** Appends the data lines. */
  void appendData(CardTemplate template) {
    Map<List<Integer>, CardTemplate.Gap> gaps = gaps(template);
    for (int line = 0; line < table.lines.size(); line++) {
      appendLine(template, gaps, line, table.lines.get(line).size());
    }
  }

  /** Appends the first numbers of the first row. */
  void appendFirst(CardTemplate template, int count) {
    appendLine(template, gaps(template), table.lineOf(0, 0), count);
  }

  /**
   * The first numbers of the first row as the deck has them, with 1 for the first if it has none.
   */
  List<String> first(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            column -> table.isGiven(0, column) ? table.entry(0, column) : column == 0 ? "1." : "0.")
        .toList();
  }

  /** By line and entry. */
  private Map<List<Integer>, CardTemplate.Gap> gaps(CardTemplate template) {
    Map<List<Integer>, CardTemplate.Gap> gaps = new HashMap<>();
    BiConsumer<Cell, CardTemplate.Gap> add =
        (cell, gap) ->
            gaps.put(
                List.of(
                    table.lineOf(cell.row(), cell.column()), cell.column() % CardTable.PER_LINE),
                gap);
    names.forEach(add);
    values.forEach((cell, value) -> add.accept(cell, template.number(value.number())));
    return gaps;
  }

  private void appendLine(
      CardTemplate template, Map<List<Integer>, CardTemplate.Gap> gaps, int line, int count) {
    List<String> entries = table.lines.get(line);
    for (int entry = 0; entry < count; entry++) {
      CardTemplate.Gap gap = gaps.get(List.of(line, entry));
      if (gap == null) {
        template.text(
            (entry == 0 ? "" : ",") + (entry < entries.size() ? entries.get(entry) : " 0."));
      } else {
        template.text(entry == 0 ? "" : ", ").gap(gap);
      }
    }
    template.line("");
  }
}
