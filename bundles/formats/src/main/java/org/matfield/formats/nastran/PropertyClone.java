package org.matfield.formats.nastran;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.MaterialProperty;
import org.matfield.formats.deck.CardTemplate;
import org.matfield.formats.deck.MaterialRegion;
import org.matfield.formats.deck.PropertySetting;

/** The property and materials of one region, with the fields in them. */
final class PropertyClone {
  final MaterialRegion region;
  private final Mesh mesh;
  private final CardTemplate template;

  /**
   * The property, then the entries that add to it; none if the element names its material itself.
   */
  private final List<EntryCopy> property;

  private final Map<Long, MaterialClone> materials = new LinkedHashMap<>();
  private final Entry example;
  private boolean materialsVary;

  /** Clones what an element has. */
  PropertyClone(
      MaterialRegion region, Mesh mesh, Entry element, BulkCatalogue catalogue, String newline) {
    this.region = region;
    this.mesh = mesh;
    template = new CardTemplate(newline, EntryCopy.DIGITS);
    List<Entry> originals =
        ElementCards.of(element).hasProperty() ? catalogue.propertyOf(element) : List.of();
    property = originals.stream().map(entry -> new EntryCopy(entry, template)).toList();
    example = originals.isEmpty() ? element : originals.get(0);
    (originals.isEmpty()
            ? Stream.of(catalogue.ownerOf(element))
            : originals.stream()
                .flatMap(entry -> BulkCatalogue.materialFields(entry).stream().map(entry::whole)))
        .forEach(
            id ->
                materials.put(
                    id, new MaterialClone(catalogue.material(id, example), catalogue, template)));
    region.settings().forEach(this::apply);
    materials.values().forEach(MaterialClone::follow);
  }

  /** The property that its elements had. */
  Optional<Entry> original() {
    return property.stream().findFirst().map(copy -> copy.entry);
  }

  /** The ids of the materials that its elements no longer have, in the order of their copies. */
  List<Long> replacedMaterials() {
    return materialsVary ? List.copyOf(materials.keySet()) : List.of();
  }

  int materialCount() {
    return replacedMaterials().size();
  }

  int tableCount() {
    return materials.values().stream().mapToInt(MaterialClone::tableCount).sum();
  }

  Stream<String> warnings() {
    return materials.values().stream().flatMap(material -> material.warnings.stream());
  }

  /** The field that sets the thickness, by name or by address. */
  Optional<PropertySetting> thickness() {
    return property.stream()
        .flatMap(
            copy ->
                copy.setters().entrySet().stream()
                    .filter(
                        set ->
                            EntryConstants.at(copy.entry.name, set.getKey())
                                == MaterialProperty.THICKNESS))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private void apply(PropertySetting setting) {

    List<EntryConstants.Place> places =
        setting.property() == MaterialProperty.OTHER
            ? List.of(new EntryConstants.Place(setting.keyword(), setting.offset()))
            : setting.property() == MaterialProperty.YOUNG && setting.field().relative()
                ? Stream.concat(
                        EntryConstants.of(setting.property()).stream(),
                        EntryConstants.anisotropicModuli().stream())
                    .toList()
                : EntryConstants.of(setting.property());
    if (setting.property() == MaterialProperty.THICKNESS || setting.keyword().startsWith("P")) {
      applyTo(property, places, setting, example);
      return;
    }
    if (materials.size() != 1 && !(materials.size() > 1 && setting.field().relative())) {
      throw example.error(
          setting.subject()
              + " meets a property with "
              + materials.size()
              + " materials. Scale several with relative = true, or leave its elements out with"
              + " sets.");
    }
    materialsVary = true;
    materials
        .values()
        .forEach(
            material -> applyTo(material.entries, places, setting, material.entries.get(0).entry));
  }

  private void applyTo(
      List<EntryCopy> copies,
      List<EntryConstants.Place> places,
      PropertySetting setting,
      Entry blamed) {
    boolean found = false;
    for (EntryConstants.Place place : places) {
      for (EntryCopy copy : copies) {
        if (copy.entry.name.equals(place.entry())) {
          found = true;

          set(copy, place, setting);
        }
      }
    }
    if (!found) {
      throw blamed.error(
          (blamed.name.startsWith("MAT") ? "material " : blamed.name + " ")
              + blamed.text(0)
              + " has no "
              + places.stream().map(EntryConstants.Place::entry).collect(Collectors.joining(" or "))
              + " for "
              + setting.subject()
              + " to set. Add one, "
              + (setting.property() == MaterialProperty.YOUNG
                      && blamed.name.matches("MAT([289]|11)")
                      && !setting.field().relative()
                  ? "scale all its moduli with relative = true, "
                  : "")
              + "address a number such as \""
              + blamed.name.toLowerCase(Locale.ROOT)
              + ":2\", or leave these elements out with sets.");
    }
  }

  private void set(EntryCopy copy, EntryConstants.Place place, PropertySetting setting) {
    Entry entry = copy.entry;
    if (setting.property() == MaterialProperty.OTHER
        && (place.field() == 0
            || !entry.text(place.field()).matches(".*\\..*|")
            || place.field() >= entry.size())) {
      throw entry.error(
          setting.subject()
              + " addresses "
              + (place.field() >= entry.size()
                  ? "a field past the end of this entry"
                  : "a field that does not hold a real number")
              + ". Count the fields after the entry's name, from 1 for its id, eight to a line.");
    }
    double reference = EntryConstants.valueOf(entry, place.field());
    for (int field :
        Stream.concat(
                Stream.of(place.field()),
                place.followers().stream().filter(follower -> entry.real(follower) != 0))
            .toList()) {
      copy.set(
              field,
              setting,
              setting.factor(EntryConstants.valueOf(entry, field), reference, entry::error),
              field != place.field()
                  ? MaterialProperty.OTHER
                  : setting.property() == MaterialProperty.OTHER
                      ? EntryConstants.at(entry.name, field)
                      : setting.property())
          .ifPresent(
              other -> {
                throw region.clash(other, setting, mesh);
              });
    }
  }

  /** The entries of a group. */
  CardTemplate template(NewIds ids) {
    IntFunction<CardTemplate.Gap> material =
        index -> (groups, group, text) -> text.whole(ids.material(group, index));
    List<Long> replaced = replacedMaterials();
    for (EntryCopy copy : property) {
      copy.fill(0, (groups, group, text) -> text.whole(ids.property(group)));
      if (materialsVary) {
        BulkCatalogue.materialFields(copy.entry)
            .forEach(
                field ->
                    copy.fill(field, material.apply(replaced.indexOf(copy.entry.whole(field)))));
      }
      copy.append();
    }
    int tables = 0;
    for (int i = 0; i < replaced.size(); i++) {
      MaterialClone clone = requireNonNull(materials.get(replaced.get(i)));
      int before = tables;
      clone.append(
          material.apply(i),
          index -> (groups, group, text) -> text.whole(ids.table(group, before + index)));
      tables += clone.tableCount();
    }
    return template;
  }
}
