package org.matfield.formats.ansys;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.matfield.api.InputException;
import org.matfield.api.model.MaterialProperty;
import org.matfield.formats.deck.CardTemplate;
import org.matfield.formats.deck.PropertySetting;

/**
 * The data tables of one material's copy: those that hold a property, follow it, or would hide it.
 */
final class MaterialTables {
  /** The tables that take a property's place, and that a field cannot set. */
  private static final Map<MaterialProperty, String> HIDING =
      Map.of(
          MaterialProperty.YOUNG,
              "ELAS .*|ANEL|HYPE|AHYP|USER|BB|TNM|PELA|GASK|MOON|BOYC|EVIS|MKIN|SMA|FLUI",
          MaterialProperty.POISSON,
              "ELAS .*|ANEL|HYPE|AHYP|USER|BB|TNM|PELA|GASK|MOON|BOYC|EVIS|FLUI",
          MaterialProperty.YIELD, "CHAB|NLIS|MKIN|USER|CAST|ANIS|GURS",
          MaterialProperty.EXPANSION, "CTE",
          MaterialProperty.CONDUCTIVITY, "THER|USER",
          MaterialProperty.SPECIFIC_HEAT, "THER|USER");

  /**
   * The others that are known. They add to the properties that fields set, or do not bear on them.
   */
  private static final String KNOWN =
      "BISO|BKIN|MISO|KINH|MELA|DENS|HILL|CREE|RATE|PRON|SHIF|SDAM|FCLI|DMGI|DMGE|CDM|CONC|DP|EDP|MC"
          + " .*|JROC|MPLA|SOIL|PM|STAT|SWEL|PIEZ|DPER|PZRS|BH|CGCR|EXPE|HFLM|KSR2?|ISR";

  private final List<TableCopy> tables;
  private final BiFunction<PropertySetting, String, InputException> error;
  private CardTemplate.Ratio young = CardTemplate.Ratio.ONE;
  private CardTemplate.Ratio yield = CardTemplate.Ratio.ONE;
  private boolean curvesChange;

  /**
   * Starts copies.
   *
   * @param error makes an error from a setting and what is wrong with the material
   */
  MaterialTables(
      List<TableCopy> tables, BiFunction<PropertySetting, String, InputException> error) {
    this.tables = tables;
    this.error = error;
  }

  /** The tables that are not known to leave the fields alone. */
  Stream<Command> unknown() {
    return tables.stream()
        .filter(
            copy ->
                !copy.model().matches(KNOWN)
                    && HIDING.values().stream().noneMatch(copy.model()::matches))
        .map(copy -> copy.table.head());
  }

  /** The cells in which a table gives a property, if a field can set them. */
  private static List<TableCopy.Cell> cellsOf(TableCopy copy, PropertySetting setting) {
    return setting.property() == MaterialProperty.YIELD && copy.model().matches("MISO|KINH")
        ? copy.stresses()
        : TableConstants.find(setting.property(), copy.model())
            .filter(place -> setting.field().relative() || !place.factorOnly())
            .map(place -> copy.constants(place.constants()))
            .orElse(List.of());
  }

  /**
   * Lets a field set its property in the tables that give it, and returns whether any does.
   *
   * @param meant the property that the field names or addresses
   */
  boolean set(PropertySetting setting, MaterialProperty meant) {
    int found = 0;
    for (TableCopy copy : tables) {
      List<TableCopy.Cell> cells = cellsOf(copy, setting);
      if (!cells.isEmpty()) {
        found++;
        copy.set(cells, setting, meant);
        if (meant == MaterialProperty.YIELD) {
          yield = CardTemplate.Ratio.change(setting, copy.reference(cells), 0);
          curvesChange = true;
        }
      } else if (copy.model()
          .matches(HIDING.getOrDefault(meant, meant == MaterialProperty.DENSITY ? "DENS" : "-"))) {
        throw error.apply(
            setting,
            "has a TB,"
                + copy.table.head().word(1)
                + " that would take the field's place. Give the property "
                + (meant == MaterialProperty.YIELD ? "with TB,PLASTIC" : "with MP"));
      }
    }
    if (meant == MaterialProperty.YIELD && found != 1) {
      throw error.apply(
          setting, "has no single bilinear or multilinear hardening table. Give it one");
    }
    return found > 0;
  }

  /** Lets a field set a constant by its address, in the first table of that name. */
  void setAddressed(PropertySetting setting) {
    TableCopy copy =
        tables.stream()
            .filter(
                each ->
                    Stream.of(
                            each.name(false), each.table.label(), each.name(true).replace(" ", ""))
                        .anyMatch(setting.keyword()::equals))
            .findFirst()
            .orElseThrow(
                () ->
                    error.apply(
                        setting,
                        "has no TB,"
                            + setting.keyword()
                            + ". Address a label of MP, such as \"mp:gxy\", or a constant of one of"
                            + " its tables, such as \"mc:2\""));
    List<TableCopy.Cell> cells = copy.constants(List.of(setting.offset() + 1));
    if (cells.isEmpty()) {
      throw error.apply(
          setting,
          "gives no constant "
              + setting.position()
              + " in its TB,"
              + setting.keyword()
              + ". Count them as TBDATA does");
    }
    copy.set(cells, setting, TableConstants.at(copy.model(), setting.offset() + 1));
  }

  /** Adds the properties and addresses that the tables give as numbers. */
  void describe(Map<MaterialProperty, Double> properties, Map<String, Double> addresses) {
    Set<String> seen = new HashSet<>();
    for (TableCopy copy : tables) {
      Map<Integer, Double> constants = copy.plainConstants();
      String name = copy.name(!seen.add(copy.name(false))).toLowerCase(Locale.ROOT);
      constants.forEach((constant, value) -> addresses.putIfAbsent(name + ":" + constant, value));
      TableConstants.in(copy.model())
          .filter(place -> !place.factorOnly())
          .forEach(
              place ->
                  Optional.ofNullable(constants.get(place.constants().get(0)))
                      .ifPresent(value -> properties.putIfAbsent(place.property(), value)));
    }
  }

  boolean hasTotalStrains() {
    return tables.stream().anyMatch(TableCopy::hasTotalStrains);
  }

  /** Takes note of how the modulus changes. */
  void setModulus(CardTemplate.Ratio ratio) {
    young = ratio;
    curvesChange = true;
  }

  /** Deletes the copies of the tables that change, and gives them again. */
  void append(CardTemplate template, CardTemplate.Gap number) {
    tables.stream()
        .filter(copy -> curvesChange && copy.hasTotalStrains())
        .forEach(copy -> copy.followModulus(young, yield));
    tables.stream().filter(TableCopy::varies).forEach(TableCopy::followWithDilation);
    tables.stream()
        .filter(TableCopy::varies)
        .map(copy -> copy.table.label())
        .distinct()
        .forEach(
            label -> {
              List<TableCopy> alike =
                  tables.stream().filter(copy -> copy.table.label().equals(label)).toList();
              template
                  .text("TBDELE," + alike.get(0).table.head().word(1) + ",")
                  .gap(number)
                  .line("");
              alike.forEach(copy -> copy.append(number));
            });
  }
}
