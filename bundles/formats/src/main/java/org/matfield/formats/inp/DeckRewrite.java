package org.matfield.formats.inp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Materials;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.matfield.formats.deck.DeckWriter;
import org.matfield.formats.deck.Edit;
import org.matfield.formats.deck.Kind;
import org.matfield.formats.deck.Layout;
import org.matfield.formats.text.Lines;
import org.matfield.formats.text.SplicedText;

/**
 * Lays out a deck with the fields in it. The sections of the fields' elements are removed, because
 * overriding them crashes CalculiX for trusses. Their replacements go at the end of the same part,
 * instance or model. A part that several instances share is copied for each that changes it. Every
 * other byte stays.
 */
final class DeckRewrite {

  private final SplicedText text;
  private final Structure structure;
  private final OutputRequest request;
  private final String newline;
  private final String prefix;
  private final List<Clone> clones = new ArrayList<>();
  private final NewCards cards;
  private final List<String> warnings;
  private final ResultFiles results;

  /** By body's number and by the start of a block's additions, what changes in that block. */
  private final Map<List<Integer>, List<Edit>> changes = new HashMap<>();

  DeckRewrite(
      SplicedText text,
      Structure structure,
      DeckMesh deck,
      DeckMaterials materials,
      OutputRequest request) {
    this.text = text;
    this.structure = structure;
    this.request = request;
    newline = Lines.newline(text.bytes());

    prefix = unusedPrefix();
    results = new ResultFiles(text.main(), structure.cards);
    Mesh mesh = request.field().mesh();
    Sections sections = new Sections(text.main(), structure, deck);
    BitSet random = new BitSet();
    for (Kind kind : Kind.sort(request.field(), sections::of)) {
      Sections.Use use = sections.uses.get(kind.section());
      clones.add(new Clone(kind, use.body(), use.section(), materials, mesh, deck));
      kind.elements().map(mesh::sourceIndex).forEach(random::set);
    }
    warnings = new ArrayList<>(MaterialReferences.check(structure, deck, clones, random));
    cards =
        request.materials() instanceof Materials.Distributed
            ? new DistributedCards(mesh, prefix, newline, clones, structure.cards)
            : new ClonedCards(mesh, prefix, newline);
    for (int i = 0; i < sections.uses.size(); i++) {
      Sections.Use use = sections.uses.get(i);
      String name = prefix + "REST" + (i + 1);
      sections.remainder(i, random).ifPresent(rest -> replace(use, name, rest));
    }
    for (Clone clone : clones) {
      Sections.Use use = sections.uses.get(clone.kind.section());
      changesIn(use.body(), use.block())
          .add(Edit.insertion(use.block().end(), layout -> cards.sections(clone, layout)));
    }
  }

  private String unusedPrefix() {
    List<String> names =
        structure.cards.stream()
            .flatMap(card -> Stream.of(card.choice("NAME", ""), card.choice("ELSET", "")))
            .filter(name -> name.startsWith("MF"))
            .toList();
    return Stream.iterate(0, n -> n + 1)
        .map(n -> n == 0 ? "MF_" : "MF" + n + "_")
        .filter(start -> names.stream().noneMatch(name -> name.startsWith(start)))
        .findFirst()
        .orElseThrow();
  }

  private List<Edit> changesIn(Structure.Body body, Structure.Block block) {
    return changes.computeIfAbsent(
        List.of(body.number(), block.end()), absent -> new ArrayList<>());
  }

  /**
   * Removes a section, and writes it again for those of its elements that are outside the fields.
   */
  private void replace(Sections.Use use, String name, long[] rest) {
    List<Edit> edits = changesIn(use.body(), use.block());
    DeckMaterials.Section section = use.section();
    section.checkWhole();
    section.cards().forEach(card -> edits.add(new Edit(card.start, card.end, layout -> {})));
    if (rest.length > 0) {
      edits.add(
          Edit.insertion(
              use.block().end(),
              layout -> {
                NewCards.set(layout, name, rest);
                NewCards.card(
                    layout, Card.renamed(section.card().heading(), "ELSET", name), section.card());
                section
                    .options()
                    .forEach(option -> NewCards.card(layout, option.heading(), option));
              }));
    }
  }

  SampleWriter writer() {
    List<Edit> edits = new ArrayList<>(results.edits);
    int assemblyEnd = structure.model().own().end();
    if (assemblyEnd == structure.modelEnd) {
      edits.add(Edit.insertion(assemblyEnd, layout -> layout.title("**")));
    }
    edits.add(
        Edit.insertion(
            assemblyEnd, layout -> clones.forEach(clone -> cards.tables(clone, layout))));
    edits.add(
        Edit.insertion(
            structure.modelEnd,
            layout -> {
              if (assemblyEnd < structure.modelEnd) {
                layout.title("**");
              }
              clones.forEach(clone -> cards.materials(clone, layout));
            }));
    structure.bodies.forEach(body -> edits.addAll(changesIn(body, body.own())));
    Map<Integer, List<Structure.Body>> instancesOfPart =
        structure.bodies.stream()
            .filter(body -> body.part().isPresent())
            .collect(Collectors.groupingBy(body -> body.part().orElseThrow().end()));
    instancesOfPart.values().forEach(instances -> editPart(instances, edits));

    Layout deck = new Layout(text.main(), newline);
    Edit.apply(deck, text.bytes(), 0, text.bytes().length, edits);
    warnings.addAll(results.warnings);
    clones.stream()
        .filter(Clone::isUserMaterial)
        .map(clone -> clone.materialCard().required("NAME"))
        .distinct()
        .forEach(
            name ->
                warnings.add(
                    "The copies of the user material "
                        + name
                        + " are named "
                        + name
                        + "_"
                        + prefix
                        + " and a number. Check that its routine accepts a longer name."));
    return new DeckWriter(
        request,
        clones.stream().map(clone -> clone.kind).toList(),
        results.files.after(deck),
        warnings);
  }

  /** An instance that leaves its part alone keeps it. If there is none, the first instance does. */
  private void editPart(List<Structure.Body> instances, List<Edit> edits) {
    Structure.Block part = instances.get(0).part().orElseThrow();
    List<Structure.Body> changing =
        instances.stream().filter(body -> !changesIn(body, part).isEmpty()).toList();
    for (Structure.Body body : changing) {
      if (changing.size() == instances.size() && body.number() == instances.get(0).number()) {
        edits.addAll(changesIn(body, part));
        continue;
      }
      String name = prefix + "PART" + body.number();
      Card opening = part.opening().orElseThrow();
      List<Edit> ofCopy = new ArrayList<>(changesIn(body, part));
      results.edits.stream()
          .filter(edit -> edit.from() > opening.start && edit.to() < part.after())
          .forEach(ofCopy::add);
      ofCopy.add(rename(opening, "NAME", name));
      edits.add(
          Edit.insertion(
              part.after(),
              layout -> Edit.apply(layout, text.bytes(), opening.start, part.after(), ofCopy)));
      edits.add(rename(body.own().opening().orElseThrow(), "PART", name));
    }
  }

  private static Edit rename(Card card, String parameter, String name) {
    return new Edit(
        card.start,
        card.dataStart,
        layout -> layout.line(Card.renamed(card.heading(), parameter, name)));
  }
}
