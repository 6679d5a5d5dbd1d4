package org.matfield.formats.geometry;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.matfield.api.InputException;

/** Counts a file's elements that cannot carry a field. */
public final class Uncovered {
  private final Map<String, Integer> counts = new LinkedHashMap<>();

  /** An empty count. */
  public Uncovered() {}

  /** Counts an element. */
  public void add(String type) {
    counts.merge(type, 1, Integer::sum);
  }

  /** A sentence for each type. */
  public List<String> notes() {
    return counts.entrySet().stream()
        .map(
            type ->
                type.getValue()
                    + " element(s) of type "
                    + type.getKey()
                    + " cannot carry a field and are left as they are.")
        .toList();
  }

  /** The error for a file that has no other elements. */
  public InputException nothingElse(Path file) {
    return InputException.inFile(
        file,
        counts.isEmpty()
            ? "the file has no elements. Check that it is the whole model, and not only a step, a"
                + " restart or a part of it."
            : "the file has only elements that cannot carry a material field ("
                + String.join(", ", counts.keySet())
                + "). Give a model with solid, shell, plane, beam or truss elements.");
  }
}
