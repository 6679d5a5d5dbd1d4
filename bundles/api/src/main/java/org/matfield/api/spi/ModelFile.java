package org.matfield.api.spi;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Laminate;
import org.matfield.api.model.Material;

/**
 * What a mesh file holds.
 *
 * @param files the file, then any that it includes
 * @param mesh all its elements that can carry a field, of every dimension
 * @param materials its materials
 * @param notes what it holds that a field will not cover, in words for the user
 * @param rewriter writes this very file back with the fields in it, if the format can. It is named
 *     {@code deck} if it sets material properties, and takes the place of any registered format of
 *     its name
 * @param laminates its layered sections
 * @param values the real numbers that it holds for each element, by name, such as the fields of a
 *     written sample
 */
public record ModelFile(
    List<Path> files,
    Mesh mesh,
    List<Material> materials,
    List<String> notes,
    Optional<OutputFormat> rewriter,
    List<Laminate> laminates,
    Map<String, IntToDoubleFunction> values) {
  /** Copies the lists. */
  public ModelFile {
    files = List.copyOf(files);
    materials = List.copyOf(materials);
    notes = List.copyOf(notes);
    laminates = List.copyOf(laminates);
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** A file without layered sections. */
  public ModelFile(
      List<Path> files,
      Mesh mesh,
      List<Material> materials,
      List<String> notes,
      Optional<OutputFormat> rewriter) {
    this(files, mesh, materials, notes, rewriter, List.of(), Map.of());
  }

  /** A file that holds only a mesh. */
  public static ModelFile of(Path file, Mesh mesh) {
    return new ModelFile(List.of(file), mesh, List.of(), List.of(), Optional.empty());
  }
}
