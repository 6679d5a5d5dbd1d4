package org.matfield.formats.inp;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.matfield.formats.deck.DeckLayout;

/** A way of writing the fields into a deck. Each method appends what belongs at one level of it. */
interface NewCards {
  /** Sets and sections, beside the elements. */
  void sections(SectionClone clone, DeckLayout layout);

  /** What names elements of any instance, at the end of the assembly. */
  default void tables(SectionClone clone, DeckLayout layout) {}

  /** Materials, before the first step. */
  void materials(SectionClone clone, DeckLayout layout);

  /** Appends a set of the given elements. */
  static void set(DeckLayout layout, String name, long[] ids) {
    layout.line("*ELSET, ELSET=" + name);
    for (int from = 0; from < ids.length; from += 16) {
      layout.line(
          Arrays.stream(ids, from, Math.min(ids.length, from + 16))
              .mapToObj(Long::toString)
              .collect(Collectors.joining(", ")));
    }
  }

  /** Appends a card as it is, under a keyword line. */
  static void card(DeckLayout layout, String heading, Card card) {
    layout.line(heading);
    card.lines().forEach(layout::line);
  }
}
