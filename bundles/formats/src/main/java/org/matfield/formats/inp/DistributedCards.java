package org.matfield.formats.inp;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.matfield.api.mesh.Mesh;
import org.matfield.formats.deck.CardTemplate;
import org.matfield.formats.deck.DeckLayout;

/**
 * Gives each kind one material, whose constants Abaqus/Standard looks up in a {@code *DISTRIBUTION}
 * by element.
 */
final class DistributedCards implements NewCards {
  /** The columns of each card's table. */
  private static final Map<String, List<String>> TABLES =
      Map.of(
          "ELASTIC",
          List.of("MODULUS", "RATIO"),
          "DENSITY",
          List.of("DENSITY"),
          "EXPANSION",
          List.of("EXPANSION"));

  private final Mesh mesh;
  private final String prefix;
  private final String newline;
  private final List<SectionClone> clones;

  DistributedCards(
      Mesh mesh, String prefix, String newline, List<SectionClone> clones, List<Card> cards) {
    for (Card card : cards) {
      if (card.keyword.startsWith("DYNAMIC") && card.parameter("EXPLICIT").isPresent()) {
        throw card.error(
            "this step is for Abaqus/Explicit, and only Abaqus/Standard takes a *DISTRIBUTION for a"
                + " material. Remove output.materials, or give it a count.");
      }
    }
    this.mesh = mesh;
    this.prefix = prefix;
    this.newline = newline;
    this.clones = clones;
    clones.forEach(this::check);
  }

  private void check(SectionClone clone) {
    String remedy = " Remove output.materials, or give it a count.";
    CardCopy section = clone.section.get(0);
    if (!section.keyword.equals("SOLIDSECTION")
        || clone.isComposite()
        || !clone.orientationOfPly.isEmpty()
        || clone.materials.stream().anyMatch(MaterialCopy::isUserMaterial)
        || clone.section.stream().anyMatch(CardCopy::varies)
        || clone.region.elements().anyMatch(element -> mesh.shape(element).dimension() < 2)) {
      throw section.place.error(
          "*DISTRIBUTION serves only the built-in materials of solid continuum elements." + remedy);
    }
    varying(clone)
        .forEach(
            card -> {
              if (!TABLES.containsKey(card.keyword)
                  || !CardConstants.isIsotropic(card.place)
                  || card.table.rows() > 1
                  || card.place.parameter("DEPENDENCIES").isPresent()) {
                throw card.place.error(
                    "*DISTRIBUTION holds only isotropic elasticity, density and expansion that do"
                        + " not depend on temperature."
                        + remedy);
              }
            });
  }

  private static Stream<CardCopy> varying(SectionClone clone) {
    return clone.options().filter(CardCopy::varies);
  }

  private static List<String> columns(CardCopy card) {
    return requireNonNull(TABLES.get(card.keyword));
  }

  private String name(SectionClone clone) {
    return prefix + "D" + (clones.indexOf(clone) + 1);
  }

  private String distribution(SectionClone clone, CardCopy card) {
    return name(clone) + "_" + card.keyword;
  }

  @Override
  public void sections(SectionClone clone, DeckLayout layout) {
    NewCards.set(layout, name(clone), clone.region.elements().mapToLong(mesh::id).toArray());
    CardCopy section = clone.section.get(0);
    NewCards.card(
        layout,
        Card.renamed(
            Card.renamed(section.heading(), "ELSET", name(clone)), "MATERIAL", name(clone)),
        section.place);
    clone.section.stream()
        .skip(1)
        .forEach(option -> NewCards.card(layout, option.heading(), option.place));
  }

  @Override
  public void tables(SectionClone clone, DeckLayout layout) {
    String instance = clone.body.own().opening().map(card -> card.written("NAME") + ".").orElse("");
    varying(clone)
        .forEach(
            card -> {
              String name = distribution(clone, card);
              layout.line(
                  "*DISTRIBUTION, NAME=" + name + ", LOCATION=ELEMENT, TABLE=" + name + "_TABLE");
              layout.line(", " + String.join(", ", card.first(columns(card).size())));
              CardTemplate row =
                  new CardTemplate(newline, CardCopy.DIGITS)
                      .text(instance)
                      .gap((groups, group, text) -> text.whole(mesh.id(groups.element(group, 0))))
                      .text(", ");
              card.appendFirst(row, columns(card).size());
              layout.each(clone.region, row.checking(clone.setter.checks));
            });
  }

  @Override
  public void materials(SectionClone clone, DeckLayout layout) {
    varying(clone)
        .forEach(
            card ->
                layout
                    .line("*DISTRIBUTION TABLE, NAME=" + distribution(clone, card) + "_TABLE")
                    .line(String.join(", ", columns(card))));
    layout.line(Card.renamed(clone.materials.get(0).card.heading(), "NAME", name(clone)));
    for (CardCopy option : clone.options().toList()) {
      if (option.varies()) {
        layout.line(option.heading()).line(distribution(clone, option));
      } else {
        NewCards.card(layout, option.heading(), option.place);
      }
    }
  }
}
