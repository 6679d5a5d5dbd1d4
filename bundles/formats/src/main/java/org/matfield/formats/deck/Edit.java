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
public record Edit(int from, int to, Consumer<Layout> replacement) {
  /** An edit that removes nothing. */
  public static Edit insertion(int at, Consumer<Layout> text) {
    return new Edit(at, at, text);
  }

  /** Appends a stretch of a deck with some edits, which do not overlap. */
  public static Layout apply(Layout layout, byte[] deck, int from, int to, List<Edit> edits) {
    return apply(layout, (start, end) -> layout.copy(deck, start, end), from, to, edits);
  }

  /**
   * The same, where something else appends the stretches between the edits, given their offsets.
   */
  public static Layout apply(
      Layout layout, BiConsumer<Integer, Integer> between, int from, int to, List<Edit> edits) {
    int copied = from;
    for (Edit edit :
        edits.stream()
            .sorted(Comparator.comparingInt(Edit::from).thenComparingInt(Edit::to))
            .toList()) {
      between.accept(copied, edit.from());
      edit.replacement().accept(layout);
      copied = edit.to();
    }
    between.accept(copied, to);
    return layout;
  }
}
