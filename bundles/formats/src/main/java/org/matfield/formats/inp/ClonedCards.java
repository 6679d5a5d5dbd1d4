package org.matfield.formats.inp;

import org.matfield.api.mesh.Mesh;
import org.matfield.formats.deck.CardTemplate;
import org.matfield.formats.deck.DeckLayout;

/**
 * Gives each group a set, a copy of its whole material and a copy of its section, all of one name.
 */
final class ClonedCards implements NewCards {
  private final Mesh mesh;
  private final String prefix;
  private final String newline;

  ClonedCards(Mesh mesh, String prefix, String newline) {
    this.mesh = mesh;
    this.prefix = prefix;
    this.newline = newline;
  }

  private CardTemplate.Gap name(SectionClone clone) {
    String own = prefix + (clone.body.number() == 0 ? "" : clone.body.number() + "_");
    return (groups, group, text) -> {
      if (groups.areShared()) {
        text.text(prefix).character('G').whole(group + 1L);
      } else {
        text.text(own).whole(mesh.id(groups.element(group, 0)));
      }
    };
  }

  /** A routine is found by the start of its material's name, so that start is kept. */
  private static String materialName(SectionClone clone) {
    if (!clone.isUserMaterial()) {
      return CardCopy.NAME;
    }
    String name = clone.materialCard().written("NAME");
    if (!name.matches("[A-Za-z][\\w-]{0,54}")) {
      throw clone
          .materialCard()
          .error(
              "this user material's name cannot be lengthened, as a copy for each element needs."
                  + " Rename it, or leave its elements out with sets.");
    }
    return name + "_" + CardCopy.NAME;
  }

  @Override
  public void sections(SectionClone clone, DeckLayout layout) {
    CardTemplate template = new CardTemplate(newline, CardCopy.DIGITS);
    CardCopy.appendHeading(template, "*ELSET, ELSET=" + CardCopy.NAME, name(clone));
    template
        .gap(
            (groups, group, text) -> {
              for (int i = 0; i < groups.size(group); i++) {
                text.text(i == 0 ? "" : i % 16 == 0 ? newline : ", ")
                    .whole(mesh.id(groups.element(group, i)));
              }
            })
        .line("");
    String heading = Card.renamed(clone.section.get(0).heading(), "ELSET", CardCopy.NAME);
    CardCopy.appendHeading(
        template,
        clone.options.isEmpty() ? heading : Card.renamed(heading, "MATERIAL", materialName(clone)),
        name(clone));
    clone.section.get(0).appendData(template);
    clone.section.stream()
        .skip(1)
        .forEach(option -> option.appendData(template.line(option.heading())));
    layout.each(clone.region, template);
  }

  @Override
  public void materials(SectionClone clone, DeckLayout layout) {
    if (!clone.options.isEmpty()) {
      CardTemplate template = new CardTemplate(newline, CardCopy.DIGITS);
      CardCopy.appendHeading(
          template,
          Card.renamed(clone.materialCard().heading(), "NAME", materialName(clone)),
          name(clone));
      clone.options.forEach(option -> option.appendData(template.line(option.heading())));
      layout.each(clone.region, template);
    }
  }
}
