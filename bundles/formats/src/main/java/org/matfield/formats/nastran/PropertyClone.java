package org.matfield.formats.nastran;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.MaterialProperty;
import org.matfield.formats.deck.Kind;
import org.matfield.formats.deck.Setting;
import org.matfield.formats.deck.Template;

/** The property and materials of one kind of element, with the fields in them. */
final class PropertyClone {
  private final Kind kind;
  private final Mesh mesh;
  private final Template template;
  private final Optional<EntryCopy> property;
  private final Map<Long, List<EntryCopy>> materials = new LinkedHashMap<>();
  private final Set<Long> scalingTables;
  private final Entry example;
  private boolean materialsVary;

  /**
   * Clones what an element has.
   *
   * @param scalingTables the ids of the temperature tables that multiply a constant, and do not
   *     replace it
   */
  PropertyClone(
      Kind kind,
      Mesh mesh,
      Entry element,
      Catalogue catalogue,
      Set<Long> scalingTables,
      String newline) {
    this.kind = kind;
    this.mesh = mesh;
    this.scalingTables = scalingTables;
    template = new Template(newline, EntryCopy.DIGITS);
    property =
        ElementCards.of(element).hasProperty()
            ? Optional.of(new EntryCopy(catalogue.propertyOf(element), template))
            : Optional.empty();
    example = property.map(copy -> copy.entry).orElse(element);
    List<Long> ids =
        property.isPresent()
            ? Catalogue.materialFields(example).stream().map(example::whole).toList()
            : List.of(ElementCards.ownerOf(element));
    ids.forEach(
        id ->
            materials.put(
                id,
                catalogue.material(id, example).stream()
                    .map(entry -> new EntryCopy(entry, template))
                    .toList()));
    kind.settings().forEach(this::apply);
    materials.values().stream()
        .flatMap(List::stream)
        .filter(copy -> copy.entry.name.equals("MAT1"))
        .forEach(this::followWithShear);
  }

  private void apply(Setting setting) {

    List<Constants.Place> places =
        setting.property() == MaterialProperty.OTHER
            ? List.of(new Constants.Place(setting.keyword(), setting.offset()))
            : Constants.of(setting.property());
    if (setting.property() == MaterialProperty.THICKNESS || setting.keyword().startsWith("P")) {
      applyTo(property.stream().toList(), places, setting, example);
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
    materials.values().forEach(entries -> applyTo(entries, places, setting, entries.get(0).entry));
  }

  private void applyTo(
      List<EntryCopy> copies, List<Constants.Place> places, Setting setting, Entry blamed) {
    boolean found = false;
    for (Constants.Place place : places) {
      for (EntryCopy copy : copies) {
        if (copy.entry.name.equals(place.entry())) {
          found = true;
          copies.forEach(other -> refuseOverride(other.entry, place, setting));
          set(copy, place, setting);
        }
      }
    }
    if (!found) {
      throw blamed.error(
          "there is no "
              + places.stream().map(Constants.Place::entry).collect(Collectors.joining(" or "))
              + " here for "
              + setting.subject()
              + " to set. Add one, address a number such as \""
              + blamed.name.toLowerCase(Locale.ROOT)
              + ":2\", or leave these elements out with sets.");
    }
  }

  /**
   * A table may take the place of the number that a field sets, so that the solver would ignore the
   * field.
   */
  private void refuseOverride(Entry entry, Constants.Place place, Setting setting) {
    MaterialProperty meant = Constants.at(place.entry(), place.field());
    boolean curve =
        entry.name.equals("MATS1")
            && entry.whole(1) != 0
            && (meant == MaterialProperty.YOUNG || meant == MaterialProperty.YIELD);
    boolean table =
        entry.name.equals(place.entry().replace("MAT", "MATT"))
            && !entry.name.equals(place.entry())
            && IntStream.of(
                    place.field(),
                    meant == MaterialProperty.YOUNG || meant == MaterialProperty.POISSON
                        ? Constants.G
                        : place.field())
                .mapToLong(entry::whole)
                .anyMatch(id -> id != 0 && !scalingTables.contains(id));
    if (curve || table) {
      throw entry.error(
          "a table of this "
              + entry.name
              + " would take the place of "
              + setting.subject()
              + ". Use "
              + (curve ? "a hardening slope" : "a TABLEM2")
              + " instead, or leave its elements out with sets.");
    }
  }

  private void set(EntryCopy copy, Constants.Place place, Setting setting) {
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
    double reference = Constants.valueOf(entry, place.field());
    for (int field :
        Stream.concat(
                Stream.of(place.field()),
                place.followers().stream().filter(follower -> entry.real(follower) != 0))
            .toList()) {
      copy.set(
              field,
              setting,
              setting.factor(Constants.valueOf(entry, field), reference, entry::error),
              field == place.field() ? Constants.at(entry.name, field) : MaterialProperty.OTHER)
          .ifPresent(
              other -> {
                throw kind.clash(other, setting, mesh);
              });
    }
  }

  /** A blank shear modulus follows by itself. A given one keeps its ratio to E / (1 + ν). */
  private void followWithShear(EntryCopy copy) {
    Optional<Setting> young = copy.setterOf(Constants.E);
    Optional<Setting> poisson = copy.setterOf(Constants.NU);
    Entry entry = copy.entry;
    if (entry.isBlank(Constants.G)
        || copy.setterOf(Constants.G).isPresent()
        || (young.isEmpty() && poisson.isEmpty())) {
      return;
    }
    double modulus = Constants.valueOf(entry, Constants.E);
    double ratio = Constants.valueOf(entry, Constants.NU);
    if (modulus <= 0 || ratio <= -1) {
      throw entry.error(
          "this MAT1 gives G without a usable E and NU, so G cannot follow the fields. Give them.");
    }
    copy.fill(
        Constants.G,
        template.shear(
            entry.real(Constants.G),
            young
                .map(setting -> Template.Ratio.change(setting, modulus, 0))
                .orElse(Template.Ratio.ONE),
            poisson
                .map(setting -> Template.Ratio.change(setting, ratio, 1))
                .orElse(Template.Ratio.ONE)));
  }

  /** The number of ids that each group needs. */
  int ids() {
    return Math.max(1, materials.size());
  }

  /**
   * The entries of a group.
   *
   * @param firstId a group's first id, which its property and its first material take
   */
  Template template(IntToLongFunction firstId) {
    IntFunction<Template.Gap> id =
        offset -> (groups, group, text) -> text.whole(firstId.applyAsLong(group) + offset);
    List<Long> originals = List.copyOf(materials.keySet());
    property.ifPresent(
        copy -> {
          copy.fill(0, id.apply(0));
          if (materialsVary) {
            Catalogue.materialFields(copy.entry)
                .forEach(
                    field ->
                        copy.fill(field, id.apply(originals.indexOf(copy.entry.whole(field)))));
          }
          copy.append();
        });
    if (materialsVary) {
      materials.forEach(
          (original, copies) ->
              copies.forEach(
                  copy -> {
                    copy.fill(0, id.apply(originals.indexOf(original)));
                    copy.append();
                  }));
    }
    return template;
  }
}
