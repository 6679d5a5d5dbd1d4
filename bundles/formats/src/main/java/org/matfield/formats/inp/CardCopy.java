package org.matfield.formats.inp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.matfield.api.model.MaterialProperty;
import org.matfield.formats.deck.CardTemplate;
import org.matfield.formats.deck.PropertySetting;
import org.matfield.formats.text.TextFile;

/** A card of a material or section, in which fields take the place of some numbers. */
final class CardCopy {
  /** CalculiX reads only 20 characters of a number. */
  static final int DIGITS = 13;

  /** Stands for a name in a keyword line; a deck cannot hold this character. */
  static final String NAME = "\0";

  private static final int PER_LINE = 8;

  private record Cell(int line, int entry) {}

  private record Value(PropertySetting setting, double factor, MaterialProperty limits) {}

  /** The card that errors point to. */
  final Card place;

  final String keyword;
  private final String heading;
  private final List<List<String>> lines = new ArrayList<>();
  private final Map<Cell, Value> values = new HashMap<>();

  CardCopy(Card card) {
    this(card, card.keyword, card.heading(), card.lines());
  }

  /** A card that the deck lacks. */
  CardCopy(Card place, String keyword, String heading, List<String> data) {
    this.place = place;
    this.keyword = keyword;
    this.heading = heading;
    data.forEach(line -> lines.add(new ArrayList<>(List.of(line.split(",", -1)))));
  }

  String heading() {
    return heading;
  }

  /** Whether a field sets any of its numbers. */
  boolean varies() {
    return !values.isEmpty();
  }

  /** Gives a card without data one empty line. */
  CardCopy withLine() {
    if (dataLines().isEmpty()) {
      lines.add(0, new ArrayList<>(List.of("", "")));
    }
    return this;
  }

  private List<Integer> dataLines() {
    return IntStream.range(0, lines.size())
        .filter(line -> !String.join(",", lines.get(line)).isBlank())
        .boxed()
        .toList();
  }

  /** All its data lines as one row. */
  List<List<Integer>> asOneRow() {
    return List.of(dataLines());
  }

  /**
   * The lines of each row of a table, such as a temperature's. A row goes on after a line of eight
   * numbers.
   */
  List<List<Integer>> rows() {
    List<List<Integer>> rows = new ArrayList<>();
    List<Integer> row = new ArrayList<>();
    for (int line : dataLines()) {
      row.add(line);
      if (lines.get(line).stream().skip(PER_LINE - 1).allMatch(String::isBlank)) {
        rows.add(row);
        row = new ArrayList<>();
      }
    }
    if (rows.isEmpty() && row.size() > 1) {
      throw place.error(
          "each line of "
              + place.title()
              + " has eight numbers, so matfield cannot tell where a row ends. Leave this"
              + " material's elements out with sets.");
    }
    if (!row.isEmpty()) {
      rows.add(row);
    }
    return rows;
  }

  private Cell cell(List<Integer> row, int column, PropertySetting setting) {
    if (column / PER_LINE >= row.size()) {
      throw place.error(
          setting.subject()
              + " needs number "
              + (column + 1)
              + " of "
              + place.title()
              + ", which has fewer. Count the numbers of one row, from 1.");
    }
    return new Cell(row.get(column / PER_LINE), column % PER_LINE);
  }

  private String entry(Cell cell) {
    return cell.entry() < lines.get(cell.line()).size()
        ? lines.get(cell.line()).get(cell.entry()).strip()
        : "";
  }

  /** A row's number: 0 if it is left out, and NaN if it is a parameter that cannot be evaluated. */
  double number(List<Integer> row, int column, PropertySetting setting) {
    Cell cell = cell(row, column, setting);
    String entry = entry(cell);
    double number = entry.isEmpty() ? 0 : place.number(entry);
    if ((Double.isNaN(number) && !entry.startsWith("<"))
        || (setting.property() == MaterialProperty.OTHER
            && cell.entry() >= lines.get(cell.line()).size())) {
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
    return number;
  }

  /** Lets a field set a row's number, and returns the field that already did. */
  Optional<PropertySetting> set(
      List<Integer> row,
      int column,
      PropertySetting setting,
      double factor,
      MaterialProperty limits) {
    Cell cell = cell(row, column, setting);
    while (lines.get(cell.line()).size() <= cell.entry()) {
      lines.get(cell.line()).add("");
    }
    return Optional.ofNullable(values.put(cell, new Value(setting, factor, limits)))
        .map(Value::setting);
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
    for (int line = 0; line < lines.size(); line++) {
      appendLine(template, line, lines.get(line).size());
    }
  }

  /** Appends the first numbers of the first data line. */
  void appendFirst(CardTemplate template, int count) {
    appendLine(template, dataLines().get(0), count);
  }

  /**
   * The first numbers of the first data line as the deck has them, with 1 for the first if it has
   * none.
   */
  List<String> first(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            column -> {
              String entry = entry(new Cell(dataLines().get(0), column));
              return !entry.isEmpty() ? entry : column == 0 ? "1." : "0.";
            })
        .toList();
  }

  private void appendLine(CardTemplate template, int line, int count) {
    for (int entry = 0; entry < count; entry++) {
      Value value = values.get(new Cell(line, entry));
      if (value == null) {
        template.text(
            (entry == 0 ? "" : ",")
                + (entry < lines.get(line).size() ? lines.get(line).get(entry) : " 0."));
      } else {
        template
            .text(entry == 0 ? "" : ", ")
            .gap(template.value(value.setting(), value.factor(), value.limits()));
      }
    }
    template.line("");
  }

  /** Whether a field takes the place of an entry. */
  boolean replaces(String entry) {
    return values.keySet().stream().anyMatch(cell -> entry(cell).replace(" ", "").equals(entry));
  }
}
