package org.matfield.formats.inp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.MaterialProperty;
import org.matfield.formats.deck.MaterialRegion;
import org.matfield.formats.deck.PropertySetting;
import org.matfield.formats.text.TextFile;

/** The section and material of one region, with the fields in them. */
final class SectionClone {
  final MaterialRegion region;
  final DeckStructure.Body body;

  /** The section's card, then its options. */
  final List<CardCopy> section;

  /** The material's options; none if no field sets any, so that the material itself is kept. */
  final List<CardCopy> options = new ArrayList<>();

  private final Mesh mesh;
  private final Card sectionCard;
  private final Supplier<DeckMaterials.Definition> material;

  SectionClone(
      MaterialRegion region,
      DeckStructure.Body body,
      DeckMaterials.Section original,
      DeckMaterials materials,
      Mesh mesh,
      DeckMesh deck) {
    this.region = region;
    this.body = body;
    this.mesh = mesh;
    sectionCard = original.card();
    section = original.cards().stream().map(CardCopy::new).toList();
    material = () -> materials.materialOf(original);
    for (PropertySetting setting : region.settings()) {
      Optional<CardCopy> own =
          section.stream().filter(card -> card.keyword.equals(setting.keyword())).findFirst();
      if (setting.property() == MaterialProperty.THICKNESS) {
        setThickness(setting, deck);
      } else if (own.isPresent()) {
        boolean size = setting.offset() == 0 && own.get().place.equals(sectionCard);
        if (own.get().place.equals(sectionCard)
            && setting.offset() < (sectionCard.keyword.equals("BEAMSECTION") ? 2 : 1)) {
          refuseOtherThickness(setting);
        }
        scale(
            setting,
            own.get(),
            own.get().asOneRow(),
            new int[] {setting.offset()},
            own.get().number(own.get().asOneRow().get(0), setting.offset(), setting),
            size ? MaterialProperty.THICKNESS : MaterialProperty.OTHER);
      } else {
        setInMaterial(setting);
      }
    }
  }

  /** The card that names the material. */
  Card materialCard() {
    return material.get().card();
  }

  /** Whether the solver finds the material's routine by its name. */
  boolean isUserMaterial() {
    return options.stream().anyMatch(option -> option.keyword.equals("USERMATERIAL"));
  }

  private void setThickness(PropertySetting setting, DeckMesh deck) {
    boolean plane = sectionCard.keyword.equals("SOLIDSECTION");
    region
        .elements()
        .map(mesh::sourceIndex)
        .filter(
            element ->
                plane
                    ? deck.mesh().shape(element).dimension() != 2
                        || deck.type(element).contains("AX")
                    : deck.mesh().shape(element).dimension() == 3
                        || !sectionCard.keyword.matches("(SHELL|MEMBRANE).*"))
        .findFirst()
        .ifPresent(
            element -> {
              throw sectionCard.error(
                  setting.subject()
                      + " meets element "
                      + deck.mesh().label(element)
                      + " of type "
                      + deck.type(element)
                      + ", whose section gives no thickness. Limit the field with sets to shells,"
                      + " membranes and plane elements.");
            });
    refuseOtherThickness(setting);
    if (sectionCard.parameter("COMPOSITE").isPresent()
        || sectionCard.parameter("MATERIAL").isEmpty()) {
      throw sectionCard.error(
          setting.subject()
              + " meets a section that has layers or gives its own stiffness. Leave its elements"
              + " out with sets.");
    }
    CardCopy card = section.get(0).withLine();
    List<Integer> row = card.asOneRow().get(0);
    double given = card.number(row, 0, setting);
    double thickness = plane && given == 0 ? 1 : given; // As solvers assume.
    set(
        card,
        row,
        0,
        setting,
        setting.factor(thickness, thickness, sectionCard::error),
        MaterialProperty.THICKNESS);
  }

  private void refuseOtherThickness(PropertySetting setting) {
    if (Stream.of("NODALTHICKNESS", "SHELLTHICKNESS", "MEMBRANETHICKNESS")
        .anyMatch(name -> sectionCard.parameter(name).isPresent())) {
      throw sectionCard.error(
          setting.subject()
              + " meets a section that takes its thickness from its nodes or a distribution. Remove"
              + " that parameter, or leave its elements out with sets.");
    }
  }

  /** The material's name in quotes. */
  String materialName() {
    return TextFile.quoted(materialCard().required("NAME"));
  }

  /** A user's routine takes the place of the cards for its kind of behaviour. */
  private void refuseRoutine(PropertySetting setting) {
    String region =
        switch (setting.property()) {
          case YOUNG, POISSON, YIELD -> "MECHANICAL";
          case CONDUCTIVITY, SPECIFIC_HEAT -> "THERMAL";
          default -> "";
        };
    for (CardCopy option : options) {
      if (option.keyword.equals("USERMATERIAL")
          && option.place.choice("TYPE", "MECHANICAL").equals(region)) {
        throw option.place.error(
            "the material "
                + materialName()
                + " has a user routine, which would not read "
                + setting.subject()
                + ". Address one of its constants, such as property = \"user material:1\".");
      }
    }
  }

  private void setInMaterial(PropertySetting setting) {
    if (options.isEmpty()) {
      material.get().options().forEach(option -> options.add(new CardCopy(option)));
    }
    refuseRoutine(setting);
    boolean named = setting.property() != MaterialProperty.OTHER;
    List<String> keywords =
        named ? CardConstants.keywords(setting.property()) : List.of(setting.keyword());
    List<CardCopy> cards =
        keywords.stream()
            .flatMap(keyword -> options.stream().filter(option -> option.keyword.equals(keyword)))
            .toList();
    if (cards.isEmpty()) {
      add(
          setting,
          named
              ? keywords.get(0)
              : setting.word().replaceAll("\\*|:.*", "").strip().toUpperCase(Locale.ROOT));
    }
    OptionalDouble reference = OptionalDouble.empty();
    for (CardCopy card : cards) {
      int[] columns =
          named
              ? CardConstants.columns(setting.property(), card.place)
              : new int[] {setting.offset()};
      List<List<Integer>> rows =
          card.keyword.equals("USERMATERIAL") ? card.asOneRow() : card.rows();
      if (columns.length == 0
          || rows.isEmpty()
          || (named && !CardConstants.isIsotropic(card.place) && !setting.field().relative())) {
        throw card.place.error(
            setting.subject()
                + " has no single number to set in this "
                + card.place.title()
                + " of the material "
                + materialName()
                + ". "
                + (columns.length > 1
                    ? "Scale all its directions with relative = true, or address"
                    : "Address")
                + " one by its position, such as property = \""
                + card.place.title().substring(1).toLowerCase(Locale.ROOT)
                + ":1\".");
      }
      reference =
          OptionalDouble.of(
              reference.orElseGet(() -> card.number(rows.get(0), columns[0], setting)));
      scale(
          setting,
          card,
          rows,
          columns,
          reference.getAsDouble(),
          named ? setting.property() : CardConstants.limitsAt(card.place, columns[0]));
    }
  }

  private void add(PropertySetting setting, String keyword) {
    if (!CardConstants.standsAlone(setting.property()) || setting.field().relative()) {
      throw materialCard()
          .error(
              "the material "
                  + materialName()
                  + " has no *"
                  + keyword
                  + " for "
                  + setting.subject()
                  + " to set. Add one, or leave its elements out with sets.");
    }
    CardCopy card =
        new CardCopy(
            materialCard(), keyword, CardConstants.heading(setting.property()), List.of("1."));
    set(card, List.of(0), 0, setting, 1, setting.property());
    options.add(card);
  }

  /**
   * A field sets the reference, and every other number of the given columns keeps its ratio to
   * that.
   */
  private void scale(
      PropertySetting setting,
      CardCopy card,
      List<List<Integer>> rows,
      int[] columns,
      double reference,
      MaterialProperty limits) {
    for (List<Integer> row : rows) {
      for (int column : columns) {
        double number = card.number(row, column, setting);
        if (Double.isNaN(number) && rows.size() * columns.length > 1) {
          throw card.place.error(
              setting.subject()
                  + " would scale a table that holds a parameter which is not plain arithmetic. Put"
                  + " the number itself there.");
        }
        double factor = setting.factor(number, reference, card.place::error);
        if (factor != 0) {
          set(
              card,
              row,
              column,
              setting,
              factor,
              column == columns[0] ? limits : MaterialProperty.OTHER);
        }
      }
    }
  }

  private void set(
      CardCopy card,
      List<Integer> row,
      int column,
      PropertySetting setting,
      double factor,
      MaterialProperty limits) {
    card.set(row, column, setting, factor, limits)
        .ifPresent(
            other -> {
              throw region.clash(other, setting, mesh);
            });
  }
}
