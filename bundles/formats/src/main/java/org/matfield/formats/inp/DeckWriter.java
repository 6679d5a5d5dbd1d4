package org.matfield.formats.inp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.matfield.api.InputException;
import org.matfield.api.field.Sample;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Field;
import org.matfield.api.spi.OutputFiles;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.matfield.formats.text.TextBuffer;
import org.matfield.formats.text.TextFile;

/**
 * Writes a deck back with a material for each element of a field. The sections of those elements
 * are removed, because overriding them crashes CalculiX for trusses. Their replacements go just
 * before the first step, after which they would be ignored. Every other byte stays.
 */
final class DeckWriter implements SampleWriter {
  private static final int SLOW_ABOVE = 100_000;

  private final DeckText text;
  private final DeckMesh deck;
  private final OutputRequest request;
  private final Mesh mesh;
  private final List<Field> fields;
  private final String prefix;
  private final int insertion;

  /** By element of the selection; null where no field sets anything. */
  private final @Nullable ElementTemplate[] templates;

  private final Map<List<Object>, ElementTemplate> distinct = new LinkedHashMap<>();

  /** The stretches of the deck that are left out: from key to value. */
  private final NavigableMap<Integer, Integer> removed = new TreeMap<>();

  /** Sections for the elements that share one with a field's but are outside it. */
  private final StringBuilder remainders = new StringBuilder();

  DeckWriter(
      DeckText text,
      List<Card> cards,
      DeckMesh deck,
      DeckMaterials materials,
      OutputRequest request) {
    this.text = text;
    this.deck = deck;
    this.request = request;
    mesh = request.field().mesh();
    fields =
        request.field().model().fields().stream()
            .filter(field -> field.property().isPresent())
            .toList();
    if (fields.isEmpty()) {
      throw InputException.atKey(
          "output.formats",
          "has \"deck\", but no field says what it sets. Give one a property, such as property ="
              + " \"young\".");
    }
    cards.stream()
        .filter(card -> card.keyword.matches("CHANGE(MATERIAL|PLASTIC|SOLIDSECTION)"))
        .findFirst()
        .ifPresent(
            card -> {
              throw card.error(
                  card.title() + " would undo the random materials or miss them. Remove it.");
            });
    prefix =
        unusedPrefix(
            Stream.concat(deck.mesh().setNames().stream(), materials.names().stream())
                .map(Card::folded)
                .toList());
    insertion =
        cards.stream()
            .filter(card -> card.keyword.equals("STEP"))
            .mapToInt(card -> card.start)
            .findFirst()
            .orElse(text.bytes().length);

    List<DeckMaterials.Section> sections = materials.sections();
    List<int[]> members = sections.stream().map(this::membersOf).toList();
    int[] sectionOf = new int[deck.size()];
    Arrays.fill(sectionOf, -1);
    for (int s = 0; s < sections.size(); s++) {
      for (int element : members.get(s)) {
        sectionOf[element] = s; // The last section to name an element wins.
      }
    }
    templates = new ElementTemplate[mesh.size()];
    BitSet random = new BitSet();
    for (int element = 0; element < mesh.size(); element++) {
      BitSet active = activeFields(element);
      int s = sectionOf[mesh.sourceIndex(element)];
      if (!active.isEmpty() && s < 0) {
        throw InputException.inFile(
            text.files().get(0),
            "element "
                + mesh.id(element)
                + " has no section, and so no material to vary. Give it one, or leave it out with"
                + " sets.");
      }
      if (!active.isEmpty()) {
        int example = element;
        templates[element] =
            distinct.computeIfAbsent(
                List.of(s, active),
                absent -> template(sections.get(s), materials, active, example));
        random.set(mesh.sourceIndex(element));
      }
    }
    for (int s = 0; s < sections.size(); s++) {
      int section = s;
      if (Arrays.stream(members.get(s)).anyMatch(random::get)) {
        replace(
            sections.get(s),
            prefix + "REST" + (s + 1),
            Arrays.stream(members.get(s))
                .filter(element -> sectionOf[element] == section && !random.get(element))
                .toArray());
      }
    }
  }

  private static String unusedPrefix(List<String> names) {
    return Stream.iterate(0, n -> n + 1)
        .map(n -> n == 0 ? "MF_" : "MF" + n + "_")
        .filter(prefix -> names.stream().noneMatch(name -> name.startsWith(prefix)))
        .findFirst()
        .orElseThrow();
  }

  private int[] membersOf(DeckMaterials.Section section) {
    Card card = section.card();
    if (card.start > insertion) {
      throw card.error(
          "this section comes after the first *STEP, where a solver does not use it. Move it above"
              + " the step.");
    }
    return deck.set(card.required("ELSET"))
        .orElseThrow(
            () ->
                card.error(
                    "the element set "
                        + TextFile.quoted(card.required("ELSET"))
                        + " is not defined. Add it, or correct the name."));
  }

  private BitSet activeFields(int element) {
    BitSet active = new BitSet();
    for (int field = 0; field < fields.size(); field++) {
      active.set(field, request.field().covers(fields.get(field).name(), element));
    }
    return active;
  }

  private ElementTemplate template(
      DeckMaterials.Section section, DeckMaterials materials, BitSet active, int example) {
    Map<MaterialConstant, Field> setters = new EnumMap<>(MaterialConstant.class);
    active.stream()
        .mapToObj(fields::get)
        .forEach(
            field -> {
              Field other = setters.put(MaterialConstant.of(field), field);
              if (other != null) {
                throw InputException.atKey(
                    "field." + field.name() + ".property",
                    "fields "
                        + other.name()
                        + " and "
                        + field.name()
                        + " both set "
                        + field.property().orElseThrow()
                        + " of element "
                        + mesh.id(example)
                        + ". Give them sets that do not overlap.");
              }
            });
    return new ElementTemplate(
        section, materials.materialOf(section), fields, active, prefix, text.newline());
  }

  private void replace(DeckMaterials.Section section, String restName, int[] rest) {
    Stream.concat(Stream.of(section.card()), section.options().stream())
        .forEach(card -> removed.put(card.start, card.end));
    if (rest.length == 0) {
      return;
    }
    remainders.append("*ELSET, ELSET=").append(restName);
    for (int i = 0; i < rest.length; i++) {
      remainders.append(i % 16 == 0 ? text.newline() : ", ").append(deck.id(rest[i]));
    }
    ElementTemplate.linesOf(
            section, ElementTemplate.renamed(section.card().heading(), "ELSET", restName))
        .forEach(line -> remainders.append(text.newline()).append(line));
    remainders.append(text.newline());
  }

  @Override
  public List<String> sampleFiles() {
    return List.of(
        String.valueOf(text.files().get(0).getFileName()).replaceFirst("(?i)\\.gz$", ""));
  }

  @Override
  public long bytes() {
    return request.samples()
        * (text.bytes().length + materialCount() * distinct.values().iterator().next().bytes());
  }

  private long materialCount() {
    return Arrays.stream(templates).filter(Objects::nonNull).count();
  }

  @Override
  public List<String> warnings() {
    return materialCount() <= SLOW_ABOVE
        ? List.of()
        : List.of(
            "Each deck has "
                + materialCount()
                + " materials, and CalculiX's time to read them grows with the square of their"
                + " number. Limit the fields with sets to where they matter.");
  }

  @Override
  public boolean needsCheck() {
    return distinct.values().stream()
        .flatMap(template -> template.values().stream())
        .anyMatch(
            gap -> {
              Field field = fields.get(gap.field());
              // A lognormal property comes as near to 0, and to infinity, as one likes, but reaches
              // neither.
              return DoubleStream.of(
                      request.field().lowerBound(field.name()),
                      request.field().upperBound(field.name()))
                  .map(
                      bound ->
                          gap.factor()
                              * (bound == 0 && field.marginal().distribution().equals("lognormal")
                                  ? 1e-100
                                  : Math.min(bound, 1e100)))
                  .anyMatch(value -> !MaterialConstant.of(field).allows(value));
            });
  }

  @Override
  public void check(Sample sample) {
    double[][] values = values(sample);
    List<MaterialConstant> constants = fields.stream().map(MaterialConstant::of).toList();
    for (int element = 0; element < templates.length; element++) {
      ElementTemplate template = templates[element];
      for (ElementTemplate.Gap gap :
          template == null ? List.<ElementTemplate.Gap>of() : template.values()) {
        MaterialConstant constant = constants.get(gap.field());
        double value = gap.factor() * values[gap.field()][element];
        if (!constant.allows(value)) {
          throw InputException.atKey(
              "field." + fields.get(gap.field()).name() + ".distribution",
              String.format(
                  Locale.ROOT,
                  "sample %d gives element %d a %s of %.6g, which no material has. Use a"
                      + " distribution that stays in range, such as %s.",
                  sample.number(),
                  mesh.id(element),
                  constant.keyword(),
                  value,
                  constant.boundedDistribution));
        }
      }
    }
  }

  private double[][] values(Sample sample) {
    return fields.stream().map(field -> sample.values(field.name())).toArray(double[][]::new);
  }

  @Override
  public void write(Sample sample, OutputFiles files) throws IOException {
    FileChannel file = files.sampleFile(sampleFiles().get(0));
    byte[] bytes = text.bytes();
    int copied = 0;
    for (Map.Entry<Integer, Integer> stretch : removed.entrySet()) {
      TextBuffer.write(file, bytes, copied, stretch.getKey());
      copied = stretch.getValue();
    }
    TextBuffer.write(file, bytes, copied, insertion);
    String start = copied < insertion && bytes[insertion - 1] != '\n' ? text.newline() : "";
    new TextBuffer()
        .text(
            start
                + "** matfield, sample "
                + sample.number()
                + ": a set, a material and a section for each element"
                + text.newline())
        .raw(remainders.toString().getBytes(ISO_8859_1))
        .flush(file);
    double[][] values = values(sample);
    TextBuffer.writeAll(
        file,
        mesh.size(),
        request.execution(),
        (element, cards) -> {
          ElementTemplate template = templates[element];
          if (template != null) {
            template.append(mesh.id(element), element, values, cards);
          }
        });
    TextBuffer.write(file, bytes, insertion, bytes.length);
  }
}
