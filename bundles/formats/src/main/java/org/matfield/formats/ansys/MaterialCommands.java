package org.matfield.formats.ansys;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.InputException;
import org.matfield.api.model.MaterialProperty;
import org.matfield.formats.deck.Setting;
import org.matfield.formats.deck.Template;

/** The commands that copy one material for a group, and put the fields in the copy. */
final class MaterialCommands {
  private static final Map<MaterialProperty, List<String>> LABELS =
      Map.of(
          MaterialProperty.YOUNG,
          List.of("EX"),
          MaterialProperty.POISSON,
          List.of("PRXY", "NUXY"),
          MaterialProperty.DENSITY,
          List.of("DENS"),
          MaterialProperty.EXPANSION,
          List.of("ALPX", "CTEX"),
          MaterialProperty.CONDUCTIVITY,
          List.of("KXX"),
          MaterialProperty.SPECIFIC_HEAT,
          List.of("C"));

  /** The labels that make a material's property differ by direction. */
  private static final Map<MaterialProperty, String> DIRECTED =
      Map.of(
          MaterialProperty.YOUNG,
          "E[YZ]|G[XY]Z",
          MaterialProperty.POISSON,
          "E[YZ]|(PR|NU)[XY]Z",
          MaterialProperty.EXPANSION,
          "(ALP|CTE)[YZ]|THS.",
          MaterialProperty.CONDUCTIVITY,
          "K(YY|ZZ)");

  private final Script script;
  private final ArchiveMaterials.Definition material;
  private final Template template;
  private final Template.Gap number;
  private final int original;
  private final Map<String, Setting> setters = new HashMap<>();

  /** Starts a copy under the number that a gap gives. */
  MaterialCommands(
      Script script,
      int original,
      ArchiveMaterials.Definition material,
      Template template,
      Template.Gap number) {
    this.script = script;
    this.original = original;
    this.material = material;
    this.template = template;
    this.number = number;
    template.text("MPCOPY,," + original + ",").gap(number).line("");
    if (!material.tables().isEmpty()) {
      template.text("TBCOPY,ALL," + original + ",").gap(number).line("");
    }
  }

  /** The properties that a material gives as numbers. */
  static Map<MaterialProperty, Double> valuesIn(ArchiveMaterials.Definition material) {
    Map<MaterialProperty, Double> values = new EnumMap<>(MaterialProperty.class);
    LABELS.forEach(
        (property, labels) ->
            labels.stream()
                .filter(material.curves()::containsKey)
                .map(material.curves()::get)
                .flatMap(curve -> curve.values().stream().limit(1))
                .filter(Double::isFinite)
                .forEach(value -> values.putIfAbsent(property, value)));
    return values;
  }

  private InputException error(Setting setting, String problem) {
    return InputException.inFile(
        script.file.path(),
        setting.subject()
            + " meets material "
            + original
            + ", which "
            + problem
            + ", or leave material-"
            + original
            + " out with sets.");
  }

  /** Lets a field set its property, and returns the one that already did. */
  Optional<Setting> set(Setting setting) {
    if (setting.property() == MaterialProperty.YIELD) {
      setYield(setting);
      return Optional.ofNullable(setters.put("TB", setting));
    }
    if (setting.property() == MaterialProperty.OTHER
        && !(setting.keyword().equals("MP") && setting.position().matches("[A-Z]{1,4}"))) {
      throw setting.error(
          "is \""
              + setting.word()
              + "\". In an Ansys model, address a property by its MP label, such as \"mp:gxy\".");
    }
    List<String> labels = LABELS.getOrDefault(setting.property(), List.of(setting.position()));
    boolean elastic =
        setting.property() == MaterialProperty.YOUNG
            || setting.property() == MaterialProperty.POISSON;
    List<String> directed =
        material.curves().keySet().stream()
            .filter(label -> label.matches(DIRECTED.getOrDefault(setting.property(), "")))
            .toList();
    if (!directed.isEmpty()
        && (!setting.field().relative() || setting.property() == MaterialProperty.POISSON)) {
      throw error(
          setting,
          "is orthotropic. Scale all its moduli with relative = true, address one such as \"mp:"
              + labels.get(0).toLowerCase(Locale.ROOT)
              + "\"");
    }
    List<String> given =
        Stream.concat(labels.stream().filter(material.curves()::containsKey), directed.stream())
            .toList();
    if (material.tables().stream()
        .anyMatch(
            table ->
                table
                    .get(0)
                    .word(1)
                    .matches(
                        elastic
                            ? "ELAS.*|ANEL|HYPE.*|USER"
                            : setting.property() == MaterialProperty.DENSITY
                                ? "DENS"
                                : setting.property() == MaterialProperty.EXPANSION
                                    ? "CTE"
                                    : "THERM"))) {
      throw error(
          setting, "has a data table that would take the field's place. Give the property with MP");
    }
    if (given.isEmpty()
        && (setting.field().relative()
            || setting.property() == MaterialProperty.YOUNG
            || setting.property() == MaterialProperty.OTHER)) {
      throw error(setting, "has no " + labels.get(0) + ". Add it with MP");
    }
    MaterialProperty limits =
        LABELS.entrySet().stream()
            .filter(entry -> entry.getValue().contains(labels.get(0)))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(MaterialProperty.OTHER);
    for (String label : given.isEmpty() ? labels.subList(0, 1) : given) {
      ArchiveMaterials.Curve curve =
          material
              .curves()
              .getOrDefault(label, new ArchiveMaterials.Curve(List.of(), List.of(1.0), 0));
      write(
          label,
          curve,
          index ->
              template.value(
                  setting,
                  factor(setting, curve, index),
                  index == 0 || !curve.temperatures().isEmpty() ? limits : MaterialProperty.OTHER));
    }
    return Optional.ofNullable(
        setters.put(limits == MaterialProperty.POISSON ? "PRXY" : labels.get(0), setting));
  }

  private double factor(Setting setting, ArchiveMaterials.Curve curve, int index) {
    double value = curve.values().get(index);
    if (index > 0 && Double.isNaN(value)) {
      throw script.error(
          curve.offset(),
          setting.subject()
              + " would scale a table that holds an expression. Put the number itself there.");
    }
    return setting.factor(
        value, curve.values().get(0), problem -> script.error(curve.offset(), problem));
  }

  private void write(String label, ArchiveMaterials.Curve curve, IntFunction<Template.Gap> value) {
    int count = curve.values().size();
    if (count == 0
        || (!curve.temperatures().isEmpty()
            && (count > curve.temperatures().size()
                || curve.temperatures().contains(Double.NaN)))) {
      throw script.error(
          curve.offset(),
          "the values of "
              + label
              + " and their temperatures do not match. Write the model again with CDWRITE.");
    }
    if (count == 1 || curve.temperatures().isEmpty()) {
      template.text("MP," + label + ",").gap(number);
      IntStream.range(0, count).forEach(index -> template.text(",").gap(value.apply(index)));
      template.line("");
      return;
    }
    template.line("MPTEMP");
    IntStream.range(0, count)
        .forEach(
            index ->
                template.line("MPTEMP," + (index + 1) + "," + curve.temperatures().get(index)));
    IntStream.range(0, count)
        .forEach(
            index ->
                template
                    .text("MPDATA," + label + ",")
                    .gap(number)
                    .text("," + (index + 1) + ",")
                    .gap(value.apply(index))
                    .line(""));
  }

  /**
   * Writes a bilinear or multilinear hardening table again, with every stress and slope in the same
   * ratio to the first.
   */
  private void setYield(Setting setting) {
    List<List<Command>> tables =
        material.tables().stream()
            .filter(table -> table.get(0).word(1).matches("BISO|BKIN|MISO|KINH|PLAS.*"))
            .toList();
    // Before release 14 a multilinear table held total strains, whose first point must lie on the
    // elastic line.
    if (tables.size() != 1
        || !(tables.get(0).get(0).word(1) + tables.get(0).get(0).word(5))
            .matches("B(ISO|KIN).*|PLAS.*(BISO|BKIN|MISO|KINH)")) {
      throw error(setting, "has no single bilinear or TB,PLASTIC hardening table. Give it one");
    }
    List<Command> table = tables.get(0);
    Command head = table.get(0);
    template.text("TBDELE," + head.word(1) + ",").gap(number).line("");
    template
        .text("TB," + head.word(1) + ",")
        .gap(number)
        .line(
            head.fields().stream().skip(3).map(field -> "," + field).collect(Collectors.joining()));
    double reference = 0;
    for (Command row : table.subList(1, table.size())) {
      int first = row.is("TBPT") ? 3 : row.is("TBDATA") ? 2 : Integer.MAX_VALUE;
      template.text(row.name());
      for (int index = 1; index < row.fields().size(); index++) {
        double value = index < first ? 0 : script.number(row, index);
        reference = reference == 0 ? value : reference;
        template.text(",");
        if (value == 0) {
          template.text(row.argument(index));
        } else if (Double.isNaN(value)) {
          throw script.error(
              row.offset(),
              setting.subject()
                  + " would scale a table that holds an expression. Put the number itself there.");
        } else {
          template.gap(
              template.value(
                  setting,
                  setting.factor(value, reference, problem -> script.error(row.offset(), problem)),
                  value > 0 ? MaterialProperty.YIELD : MaterialProperty.OTHER));
        }
      }
      template.line("");
    }
  }

  /**
   * An isotropic material may give its shear modulus, which must then follow the other two
   * constants.
   */
  void finish() {
    ArchiveMaterials.Curve shear = material.curves().get("GXY");
    Optional<Setting> young =
        Optional.ofNullable(setters.get("EX"))
            .filter(setting -> setting.property() == MaterialProperty.YOUNG);
    Optional<Setting> poisson =
        Optional.ofNullable(setters.get("PRXY"))
            .filter(setting -> setting.property() == MaterialProperty.POISSON);
    if (shear == null || setters.containsKey("GXY") || (young.isEmpty() && poisson.isEmpty())) {
      return;
    }
    List<Double> ratios =
        Stream.of("PRXY", "NUXY")
            .filter(material.curves()::containsKey)
            .findFirst()
            .map(label -> requireNonNull(material.curves().get(label)).values())
            .orElse(List.of(0.3));
    double modulus =
        young.isEmpty() ? 1 : requireNonNull(material.curves().get("EX")).values().get(0);
    if (Double.isNaN(modulus + ratios.get(0))
        || shear.values().contains(Double.NaN)
        || (poisson.isPresent() && ratios.stream().distinct().count() > 1)) {
      throw script.error(
          shear.offset(),
          "this shear modulus cannot follow the fields. Remove it; Ansys then derives it.");
    }
    write(
        "GXY",
        shear,
        index ->
            template.shear(
                shear.values().get(index),
                young
                    .map(setting -> Template.Ratio.change(setting, modulus, 0))
                    .orElse(Template.Ratio.ONE),
                poisson
                    .map(setting -> Template.Ratio.change(setting, ratios.get(0), 1))
                    .orElse(Template.Ratio.ONE)));
  }
}
