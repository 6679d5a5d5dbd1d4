package org.matfield.formats.nastran;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Material;
import org.matfield.api.model.MaterialProperty;
import org.matfield.formats.text.Numbers;

/** A model's properties and materials, by their ids. */
final class Catalogue {
  /** The fields of each property that name a material. */
  private static final Map<String, List<Integer>> MATERIAL_FIELDS =
      new HashMap<>(Map.of("PSHELL", List.of(1, 3, 5, 10)));

  private static final Set<String> LAYERED = Set.of("PCOMP", "PCOMPG", "PCOMPS", "PCOMPLS");

  /** Entries that add to the property of the same id. */
  private static final Set<String> EXTENSIONS =
      Set.of(
          "PSHLN1", "PSHLN2", "PSLDN1", "PBEMN1", "PBARN1", "PRODN1", "PSHEARN", "PSHELLX",
          "PSOLIDX");

  static {
    Stream.of(
            "PSOLID", "PLSOLID", "PROD", "PTUBE", "PBAR", "PBARL", "PBEAM", "PBEAML", "PSHEAR",
            "PPLANE", "PLPLANE")
        .forEach(name -> MATERIAL_FIELDS.put(name, List.of(1)));
  }

  private final Map<Long, Entry> properties = new HashMap<>();
  private final Map<Long, Entry> extensions = new HashMap<>();
  private final NavigableMap<Long, List<Entry>> materials = new TreeMap<>();
  private long highest;

  Catalogue(List<Entry> entries) {
    for (Entry entry : entries) {
      boolean material =
          (entry.name.startsWith("MAT") && !entry.name.equals("MATCID"))
              || entry.name.equals("CREEP")
              || entry.name.equals("RADM");
      if (material) {
        materials.computeIfAbsent(entry.whole(0), absent -> new ArrayList<>()).add(entry);
      } else if (MATERIAL_FIELDS.containsKey(entry.name) || LAYERED.contains(entry.name)) {
        properties.putIfAbsent(entry.whole(0), entry);
      } else if (EXTENSIONS.contains(entry.name)) {
        extensions.put(entry.whole(0), entry);
      }
      // Springs and the like share the properties' numbering; loads, which also start with P, do
      // not.
      if (material || (entry.name.startsWith("P") && !entry.name.startsWith("PLO"))) {
        highest = Math.max(highest, Numbers.whole(entry.text(0)));
      }
    }
  }

  /** An id that no property or material exceeds. */
  long highestId() {
    return highest;
  }

  boolean hasProperty(long id) {
    return properties.containsKey(id);
  }

  /** The materials with their plain numbers, each with its set if the mesh has one. */
  List<Material> describe(Mesh mesh) {
    Set<String> sets = Set.copyOf(mesh.setNames());
    List<Material> all = new ArrayList<>();
    materials.forEach(
        (id, entries) -> {
          Map<MaterialProperty, Double> values = new EnumMap<>(MaterialProperty.class);
          for (MaterialProperty property : MaterialProperty.values()) {
            Constants.of(property)
                .forEach(
                    place ->
                        entries.stream()
                            .filter(entry -> entry.name.equals(place.entry()))
                            .mapToDouble(entry -> Numbers.fortranReal(entry.text(place.field())))
                            .filter(Double::isFinite)
                            .forEach(value -> values.putIfAbsent(property, value)));
          }
          all.add(
              new Material(
                  "material-" + id,
                  values,
                  Stream.of("material-" + id).filter(sets::contains).toList()));
        });
    return all;
  }

  /** The id of an element's first material, if it can be told. */
  OptionalLong materialOf(Entry element) {
    Entry property = properties.get(ElementCards.ownerOf(element));
    if (!ElementCards.of(element).hasProperty()) {
      return OptionalLong.of(ElementCards.ownerOf(element));
    }
    return property == null
        ? OptionalLong.empty()
        : materialFields(property).stream().mapToLong(property::whole).findFirst();
  }

  /** The fields in which a property names materials. */
  static List<Integer> materialFields(Entry property) {
    return MATERIAL_FIELDS.getOrDefault(property.name, List.of()).stream()
        .filter(field -> property.whole(field) > 0)
        .toList();
  }

  /** An element's property, if it can be cloned whole. */
  Entry propertyOf(Entry element) {
    long id = ElementCards.ownerOf(element);
    Entry property = properties.get(id);
    if (property == null) {
      throw element.error(
          "property "
              + id
              + " is not defined, or is of a kind that matfield does not know. Add it, or leave its"
              + " elements out with sets.");
    }
    if (LAYERED.contains(property.name) || extensions.containsKey(id)) {
      Entry obstacle = extensions.getOrDefault(id, property);
      throw obstacle.error(
          "a field cannot set the materials of a "
              + obstacle.name
              + ". Leave its elements out with sets.");
    }
    return property;
  }

  /** All the entries of a material. */
  List<Entry> material(long id, Entry user) {
    List<Entry> entries = materials.get(id);
    if (entries == null) {
      throw user.error("material " + id + " is not defined. Add it, or correct the number.");
    }
    return entries;
  }
}
