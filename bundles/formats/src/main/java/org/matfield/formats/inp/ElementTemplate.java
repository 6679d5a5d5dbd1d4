package org.matfield.formats.inp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.matfield.api.model.Field;
import org.matfield.formats.text.TextBuffer;

/**
 * The cards that give one element a set, a copy of its material and a copy of its section, with
 * gaps for its own values.
 */
final class ElementTemplate {
  /** Marks a gap while the text is put together; a deck cannot hold this character. */
  private static final String GAP = "\0";

  /**
   * A gap.
   *
   * @param field the field whose value, times the factor, fills it; −1 for the element's id
   */
  record Gap(int field, double factor) {}

  private static final Gap ID = new Gap(-1, 1);

  private final List<Field> fields;
  private final List<String> lines = new ArrayList<>();
  private final List<Gap> gaps = new ArrayList<>();

  /** The bytes before each gap, and after the last. */
  private final byte[][] between;

  /**
   * A template.
   *
   * @param fields those that set a property
   * @param active the places of the ones that cover the element
   * @param prefix starts the names of the new set and material, and no name in the deck
   */
  ElementTemplate(
      DeckMaterials.Section section,
      DeckMaterials.Material material,
      List<Field> fields,
      BitSet active,
      String prefix,
      String newline) {
    this.fields = fields;
    String name = prefix + GAP;
    lines.addAll(
        List.of("*ELSET, ELSET=" + name, GAP, renamed(material.card().heading(), "NAME", name)));
    gaps.addAll(List.of(ID, ID, ID));
    for (Card option : material.options()) {
      copyOption(
          option,
          active.stream()
              .filter(field -> MaterialConstant.of(fields.get(field)).card.equals(option.keyword))
              .toArray());
    }
    active.stream().forEach(field -> addIfAbsent(field, material));
    lines.addAll(
        linesOf(
            section, renamed(renamed(section.card().heading(), "ELSET", name), "MATERIAL", name)));
    gaps.addAll(List.of(ID, ID));
    between =
        Arrays.stream((String.join(newline, lines) + newline).split(GAP, -1))
            .map(text -> text.getBytes(ISO_8859_1))
            .toArray(byte[][]::new);
  }

  /** A keyword line with another value for one of its parameters. */
  static String renamed(String heading, String parameter, String value) {
    String spaced = String.join("\\s*", parameter.split("", -1));
    return heading.replaceFirst("(?i)(,\\s*" + spaced + "=\\s*)(\"[^\"]*\"|[^,]*)", "$1" + value);
  }

  /** A section's lines, under another keyword line. */
  static List<String> linesOf(DeckMaterials.Section section, String heading) {
    List<String> lines = new ArrayList<>();
    for (Card card :
        Stream.concat(Stream.of(section.card()), section.options().stream()).toList()) {
      lines.add(lines.isEmpty() ? heading : card.heading());
      for (DataLines data = card.data(); data.nextLine(); ) {
        lines.add(data.line());
      }
    }
    return lines;
  }

  /** A field sets the first row; rows for other temperatures keep their ratio to it. */
  private void copyOption(Card option, int[] setters) {
    lines.add(option.heading());
    if (setters.length > 0
        && (!Card.folded(option.parameter("TYPE").orElse("ISO")).startsWith("ISO")
            || option.parameter("DEPENDENCIES").isPresent()
            || !option.data().nextLine())) {
      throw option.error(
          "field "
              + fields.get(setters[0]).name()
              + " needs an isotropic "
              + option.title()
              + " with data and without DEPENDENCIES. Leave this material's elements out with"
              + " sets.");
    }
    double[] firstRow = null;
    for (DataLines data = option.data(); data.nextLine(); ) {
      if (setters.length == 0) {
        lines.add(data.line());
        continue;
      }
      List<String> entries = new ArrayList<>(List.of(data.line().split(",", -1)));
      double[] row = {data.nextReal(), data.nextReal()};
      Gap[] byPosition = new Gap[row.length];
      for (int field : setters) {
        int position = MaterialConstant.of(fields.get(field)).position;
        boolean relative = fields.get(field).relative();
        double reference = firstRow == null ? row[position] : firstRow[position];
        if (reference == 0 && (relative || row[position] != 0)) {
          throw data.error(
              "field "
                  + fields.get(field).name()
                  + " would scale a "
                  + fields.get(field).property().orElseThrow()
                  + " of 0. Give the material a value.");
        }
        byPosition[position] =
            new Gap(
                field, relative ? row[position] : reference == 0 ? 1 : row[position] / reference);
        if (position == entries.size()) {
          entries.add("");
        }
        entries.set(position, position == 0 ? GAP : " " + GAP);
      }
      Arrays.stream(byPosition).filter(Objects::nonNull).forEach(gaps::add);
      lines.add(String.join(",", entries));
      firstRow = firstRow == null ? row : firstRow;
    }
  }

  private void addIfAbsent(int field, DeckMaterials.Material material) {
    MaterialConstant constant = MaterialConstant.of(fields.get(field));
    if (material.options().stream().anyMatch(option -> option.keyword.equals(constant.card))) {
      return;
    }
    if (constant != MaterialConstant.DENSITY || fields.get(field).relative()) {
      throw material
          .card()
          .error(
              "this material has no *"
                  + constant.card
                  + " for field "
                  + fields.get(field).name()
                  + " to set. Add one, or leave its elements out with sets.");
    }
    lines.addAll(List.of("*DENSITY", GAP));
    gaps.add(new Gap(field, 1));
  }

  /** The gaps that fields fill. */
  List<Gap> values() {
    return gaps.stream().filter(gap -> gap.field() >= 0).toList();
  }

  /** About how many bytes an element takes. */
  long bytes() {
    return Arrays.stream(between).mapToLong(text -> text.length).sum()
        + 5L * gaps.size()
        + 13L * values().size();
  }

  /** Appends the cards of an element, given each field's values. */
  void append(long id, int element, double[][] values, TextBuffer text) {
    for (int i = 0; i < gaps.size(); i++) {
      Gap gap = gaps.get(i);
      text.raw(between[i]);
      if (gap.field() < 0) {
        text.whole(id);
      } else {
        text.scientific(gap.factor() * values[gap.field()][element]);
      }
    }
    text.raw(between[gaps.size()]);
  }
}
