package org.matfield.formats.deck;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.matfield.formats.text.TextFile;

/**
 * Collects a deck's keywords that are not known to be harmless. No list of what finds elements by
 * their material can be complete, so the user is told of everything else.
 */
public final class UnknownKeywords {
  private static final int MOST_NAMED = 40;

  private final Map<String, Supplier<String>> places = new LinkedHashMap<>();

  /** None yet. */
  public UnknownKeywords() {}

  /** Takes note of a keyword, and of where it first stands. */
  public void add(String keyword, Supplier<String> place) {
    places.putIfAbsent(keyword, place);
  }

  /** One warning that names them, if there are any. */
  public List<String> warnings() {
    return places.isEmpty()
        ? List.of()
        : List.of(
            "matfield does not know the effect of "
                + places.entrySet().stream()
                    .limit(MOST_NAMED)
                    .map(
                        keyword ->
                            TextFile.quoted(keyword.getKey())
                                + " ("
                                + keyword.getValue().get()
                                + ")")
                    .collect(Collectors.joining(", "))
                + (places.size() > MOST_NAMED
                    ? " and " + (places.size() - MOST_NAMED) + " more"
                    : "")
                + ". Check that nothing there finds elements by their material, property or"
                + " section, which the fields' elements get anew, or overrides what a field sets.");
  }
}
