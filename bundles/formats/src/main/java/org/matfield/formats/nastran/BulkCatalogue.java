package org.matfield.formats.nastran;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Laminate;
import org.matfield.api.model.Material;
import org.matfield.api.model.MaterialProperty;
import org.matfield.formats.text.Numbers;

/** A model's properties, materials and material tables, by their ids. */
final class BulkCatalogue {
  /** The fields of each property that name a material. */
  private static final Map<String, List<Integer>> MATERIAL_FIELDS =
      new HashMap<>(Map.of("PSHELL", List.of(1, 3, 5, 10)));

  /**
   * Entries that add to the property of the same id, with the kinds of property that they may add
   * to.
   */
  private static final Map<String, String> EXTENSIONS =
      Map.of(
          "PSHLN1",
          "PSHELL|PCOMPG?",
          "PSHLN2",
          "PLPLANE",
          "PSLDN1",
          "PSOLID",
          "PBEMN1",
          "PBEAML?",
          "PBARN1",
          "PBARL?",
          "PRODN1",
          "PROD",
          "PSHEARN",
          "PSHEAR",
          "PSHELLX",
          "PSHELL",
          "PSOLIDX",
          "PSOLID");

  static {
    Stream.of(
            "PSOLID", "PLSOLID", "PROD", "PTUBE", "PBAR", "PBARL", "PBEAM", "PBEAML", "PSHEAR",
            "PPLANE", "PLPLANE", "PAXSYMH", "PSHLN2", "PSLDN1", "PBEMN1", "PBARN1", "PRODN1",
            "PSHEARN")
        .forEach(name -> MATERIAL_FIELDS.put(name, List.of(1)));
    MATERIAL_FIELDS.put("PSHLN1", List.of(1, 2));
  }

  /** Every kind of property, those of springs and the like too, and what adds to them. */
  private final NavigableMap<Long, List<Entry>> properties = new TreeMap<>();

  private final NavigableMap<Long, List<Entry>> materials = new TreeMap<>();
  private final Map<Long, List<Entry>> tables = new HashMap<>();

  /** The property of a CBAR or CBEAM that names none. */
  private final Map<String, Long> defaults = new HashMap<>();

  private final Map<Integer, List<Long>> pliesByOffset = new ConcurrentHashMap<>();

  BulkCatalogue(List<Entry> entries) {
    for (Entry entry : entries) {
      String name = entry.name;
      if ((name.startsWith("MAT") && !name.equals("MATCID"))
          || name.equals("CREEP")
          || name.equals("MCOHE")
          || name.equals("COMPUDS")) {
        add(materials, entry);
      } else if (name.startsWith("P") && !name.startsWith("PLO") && !name.equals("POINT")) {
        add(properties, entry);
      } else if (name.startsWith("TAB")) {
        add(tables, entry);
      } else if ((name.equals("BAROR") || name.equals("BEAMOR")) && !entry.isBlank(1)) {
        defaults.put("C" + name.replace("OR", ""), entry.whole(1));
      }
    }
  }

  private static void add(Map<Long, List<Entry>> byId, Entry entry) {
    long id = Numbers.whole(entry.text(0));
    if (id != Numbers.NOT_WHOLE) {
      byId.computeIfAbsent(id, absent -> new ArrayList<>(1)).add(entry);
    }
  }

  NavigableSet<Long> propertyIds() {
    return properties.navigableKeySet();
  }

  NavigableSet<Long> materialIds() {
    return materials.navigableKeySet();
  }

  Set<Long> tableIds() {
    return tables.keySet();
  }

  /** The table of an id whose name starts in some way. Its sign only tells how it is meant. */
  Optional<Entry> table(String kind, long id) {
    return Stream.of(id, -id)
        .flatMap(signed -> tables.getOrDefault(signed, List.of()).stream())
        .filter(table -> table.name.startsWith(kind))
        .findFirst();
  }

  /**
   * The id of an element's property or material. A blank one is the default, or the element's own.
   */
  long ownerOf(Entry element) {
    int field = ElementCards.of(element).owner();
    return element.isBlank(field)
        ? defaults.getOrDefault(element.name, element.whole(0))
        : element.whole(field);
  }

  /** The property of an element's own family that has the id which it names. */
  Optional<Entry> findProperty(Entry element) {
    List<Entry> candidates = properties.getOrDefault(ownerOf(element), List.of());
    for (String name : ElementCards.of(element).properties()) {
      for (Entry candidate : candidates) {
        if (candidate.name.equals(name)) {
          return Optional.of(candidate);
        }
      }
    }
    return Optional.empty();
  }

  /** The materials with their plain numbers, each with its set if the mesh has one. */
  List<Material> describe(Mesh mesh) {
    Set<String> sets = Set.copyOf(mesh.setNames());
    List<Material> all = new ArrayList<>();
    materials.forEach(
        (id, entries) -> {
          Map<MaterialProperty, Double> values = new EnumMap<>(MaterialProperty.class);
          for (MaterialProperty property : MaterialProperty.values()) {
            EntryConstants.of(property)
                .forEach(
                    place ->
                        entries.stream()
                            .filter(place::fits)
                            .mapToDouble(
                                entry ->
                                    Numbers.fortranReal(entry.text(place.field()))
                                        / place.multiple())
                            .filter(Double::isFinite)
                            .forEach(value -> values.putIfAbsent(property, value)));
          }
          Map<String, Double> addresses = new LinkedHashMap<>();
          entries.forEach(
              entry ->
                  IntStream.range(1, entry.size())
                      .filter(
                          field ->
                              entry.text(field).contains(".")
                                  && Double.isFinite(Numbers.fortranReal(entry.text(field))))
                      .forEach(
                          field ->
                              addresses.putIfAbsent(
                                  entry.name.toLowerCase(Locale.ROOT) + ":" + (field + 1),
                                  Numbers.fortranReal(entry.text(field)))));
          all.add(
              new Material(
                  "material-" + id,
                  values,
                  Stream.of("material-" + id).filter(sets::contains).toList(),
                  addresses));
        });
    return all;
  }

  /**
   * The id of the material of each of an element's plies, or of its first material if it has no
   * layers; none if that cannot be told.
   */
  List<Long> materialsOf(Entry element) {
    if (!ElementCards.of(element).hasProperty()) {
      return List.of(ownerOf(element));
    }
    return findProperty(element)
        .map(
            property ->
                pliesByOffset.computeIfAbsent(
                    property.start,
                    absent ->
                        PlyList.isLayered(property)
                            ? PlyList.of(property).stream().map(PlyList.Ply::material).toList()
                            : materialFields(property).stream()
                                .limit(1)
                                .map(property::whole)
                                .toList()))
        .orElse(List.of());
  }

  List<Laminate> laminates() {
    return properties.values().stream()
        .flatMap(List::stream)
        .filter(PlyList::isLayered)
        .map(PlyList::describe)
        .toList();
  }

  /** The fields in which a property names materials. */
  static List<Integer> materialFields(Entry property) {
    return MATERIAL_FIELDS.getOrDefault(property.name, List.of()).stream()
        .filter(field -> property.whole(field) > 0)
        .toList();
  }

  /** An element's property and the entries that add to it, if they can be copied whole. */
  List<Entry> propertyOf(Entry element) {
    long id = ownerOf(element);
    Entry property =
        findProperty(element)
            .orElseThrow(
                () ->
                    element.error(
                        "there is no "
                            + String.join(" or ", ElementCards.of(element).properties())
                            + " "
                            + id
                            + " for this "
                            + element.name
                            + ". Add it, or leave its elements out with sets."));
    if (!MATERIAL_FIELDS.containsKey(property.name) && !PlyList.isLayered(property)) {
      throw property.error(
          "a field cannot set the materials of a "
              + property.name
              + (property.name.contains("COMP") ? ", which has layers" : "")
              + ". Leave property-"
              + id
              + " out with sets.");
    }
    return Stream.concat(
            Stream.of(property),
            properties.getOrDefault(id, List.of()).stream()
                .filter(entry -> property.name.matches(EXTENSIONS.getOrDefault(entry.name, ""))))
        .toList();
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
