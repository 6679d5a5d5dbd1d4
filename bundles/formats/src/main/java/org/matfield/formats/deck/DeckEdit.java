package org.matfield.formats.deck;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Something that takes the place of a stretch of a deck.
 *
 * @param from the stretch's first offset
 * @param to the offset after it
 * @param replacement appends what stands there instead
 */
public record DeckEdit(int from, int to, Consumer<DeckLayout> replacement) {
  /** An edit that removes nothing. */
  public static DeckEdit insertion(int at, Consumer<DeckLayout> text) {
    return new DeckEdit(at, at, text);
  }

  /** Appends a stretch of a deck with some edits, which do not overlap. */
  public static DeckLayout apply(
      DeckLayout layout, byte[] deck, int from, int to, List<DeckEdit> edits) {
    return apply(layout, (start, end) -> layout.copy(deck, start, end), from, to, edits);
  }

  /**
   * The same, where something else appends the stretches between the edits, given their offsets.
   */
  public static DeckLayout apply(
      DeckLayout layout,
      BiConsumer<Integer, Integer> between,
      int from,
      int to,
      List<DeckEdit> edits) {
    int copied = from;
    for (DeckEdit edit :
        edits.stream()
            .sorted(Comparator.comparingInt(DeckEdit::from).thenComparingInt(DeckEdit::to))
            .toList()) {
      between.accept(copied, edit.from());
      edit.replacement().accept(layout);
      copied = edit.to();
    }
    between.accept(copied, to);
    return layout;
  }
}
