package org.matfield.api.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.matfield.api.model.Materials;

/**
 * What a job writes.
 *
 * @param formats the outputs; if absent, the mesh's own format where it can be written, and {@code
 *     vtu}
 * @param materials how a deck holds the values
 * @param templates Mustache files that are filled for each sample
 */
public record Output(Optional<List<String>> formats, Materials materials, List<Path> templates) {
  /** The usual formats, with a material for each element. */
  public static final Output DEFAULT = new Output(Optional.empty(), new Materials.PerElement());

  /** Folds the formats to lower case and drops repeated ones. */
  public Output {
    formats =
        formats.map(
            names -> names.stream().map(name -> name.toLowerCase(Locale.ROOT)).distinct().toList());
    templates = List.copyOf(templates);
  }

  /** An output without templates. */
  public Output(Optional<List<String>> formats, Materials materials) {
    this(formats, materials, List.of());
  }

  /** A copy with other formats. */
  public Output withFormats(List<String> names) {
    return new Output(Optional.of(names), materials, templates);
  }
}
