package org.matfield.formats.nastran;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.matfield.api.InputException;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.MaterialProperty;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.matfield.formats.deck.DeckWriter;
import org.matfield.formats.deck.Kind;
import org.matfield.formats.deck.Layout;
import org.matfield.formats.text.Lines;
import org.matfield.formats.text.SplicedText;
import org.matfield.formats.text.TextBuffer;

/**
 * Lays out bulk data with the fields in it: each element's property id changes, and the clones go
 * before ENDDATA.
 */
final class BulkRewrite {
  private static final long HIGHEST_ID = 99_999_999;

  /** Entries that find elements through their property or material, and would miss the clones. */
  private static final Pattern BY_PROPERTY =
      Pattern.compile("BCPROPS?|BSURFP|DV[PM]REL[12]|TOPVAR|TOMVAR|DTPL|DSIZE");

  /** Entries that do so if they hold one of the words below. */
  private static final Pattern MAY_BE = Pattern.compile("NSML?1?|SET3?|CWELD|CFAST|CSEAM");

  private static final Pattern WORDS = Pattern.compile("(?i)P(?!OINT)[A-Z]+|MAT");

  private final SplicedText text;
  private final BulkData bulk;
  private final BulkMesh whole;
  private final Catalogue catalogue;

  BulkRewrite(SplicedText text, BulkData bulk, BulkMesh whole, Catalogue catalogue) {
    this.text = text;
    this.bulk = bulk;
    this.whole = whole;
    this.catalogue = catalogue;
  }

  SampleWriter writer(OutputRequest request) {
    DeckWriter.refuseDistributions(request);
    refuseReferences();
    Mesh mesh = request.field().mesh();
    String newline = Lines.newline(text.bytes());
    Map<Long, Integer> owners = new HashMap<>();
    List<Kind> kinds =
        Kind.sort(
            request.field(),
            element -> {
              Entry entry = whole.entryOf(element);
              return owners.computeIfAbsent(
                  ElementCards.ownerOf(entry) * (ElementCards.of(entry).hasProperty() ? 1 : -1),
                  absent -> element);
            });
    Set<Long> scalingTables =
        bulk.entries.stream()
            .filter(entry -> entry.name.startsWith("TABLEM") && !entry.name.equals("TABLEM1"))
            .map(entry -> entry.whole(0))
            .collect(Collectors.toSet());
    kinds.forEach(kind -> checkThickness(kind, mesh));
    List<PropertyClone> clones =
        kinds.stream()
            .map(
                kind ->
                    new PropertyClone(
                        kind,
                        mesh,
                        whole.entryOf(kind.section()),
                        catalogue,
                        scalingTables,
                        newline))
            .toList();

    int stride = clones.stream().mapToInt(PropertyClone::ids).max().orElse(1);
    long first = catalogue.highestId() + 1;
    int[] elements = kinds.stream().flatMapToInt(Kind::elements).sorted().toArray();
    if (first + (long) stride * elements.length > HIGHEST_ID) {
      throw InputException.inFile(
          text.main(),
          "the new properties and materials would need ids above "
              + HIGHEST_ID
              + ", since the model's reach "
              + catalogue.highestId()
              + ". Renumber those.");
    }
    IntToLongFunction firstId = group -> first + (long) stride * group;
    IntFunction<Entry> entry = index -> whole.entryOf(mesh.sourceIndex(elements[index]));
    IntUnaryOperator after =
        index -> index < 0 ? 0 : entry.apply(index).to(ElementCards.of(entry.apply(index)).owner());

    Layout layout = new Layout(text.main(), newline);
    layout.piece(
        after.applyAsInt(elements.length - 1),
        (file, groups, execution) ->
            TextBuffer.writeAll(
                file,
                elements.length,
                execution,
                (index, buffer) -> {
                  Entry element = entry.apply(index);
                  int field = ElementCards.of(element).owner();
                  buffer.raw(text.bytes(), after.applyAsInt(index - 1), element.from(field));
                  buffer.column(
                      element.width(field),
                      () -> buffer.whole(firstId.applyAsLong(groups.of(elements[index]))));
                }));
    layout.copy(text.bytes(), after.applyAsInt(elements.length - 1), bulk.end).title("$");
    for (int i = 0; i < kinds.size(); i++) {
      layout.each(kinds.get(i), clones.get(i).template(firstId));
    }
    return new DeckWriter(
        request,
        kinds,
        List.of(layout.copy(text.bytes(), bulk.end, text.bytes().length)),
        List.of());
  }

  private void refuseReferences() {
    for (Entry entry : bulk.entries) {
      if ((entry.name.equals("BAROR") || entry.name.equals("BEAMOR")) && !entry.isBlank(1)) {
        throw entry.error(
            entry.name
                + " gives a default property, which is not supported. Give each element its"
                + " property id, and leave this one blank.");
      }
      if (BY_PROPERTY.matcher(entry.name).matches()
          || (MAY_BE.matcher(entry.name).matches()
              && IntStream.range(1, Math.min(entry.size(), 5))
                  .anyMatch(field -> WORDS.matcher(entry.text(field)).matches()))) {
        throw entry.error(
            entry.name
                + " finds its elements by their property or material, and would miss the new ones."
                + " List the elements themselves, or remove it.");
      }
    }
  }

  private void checkThickness(Kind kind, Mesh mesh) {
    kind.settings().stream()
        .filter(setting -> setting.property() == MaterialProperty.THICKNESS)
        .findFirst()
        .ifPresent(
            setting ->
                kind.elements()
                    .mapToObj(element -> whole.entryOf(mesh.sourceIndex(element)))
                    .filter(ElementCards::hasOwnThickness)
                    .findFirst()
                    .ifPresent(
                        element -> {
                          throw element.error(
                              "this element gives its own thicknesses, which would take the place"
                                  + " of "
                                  + setting.subject()
                                  + ". Remove them, or leave it out with sets.");
                        }));
  }
}
