package org.matfield.formats.inp;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.model.MaterialProperty;
import org.matfield.formats.deck.CardTemplate;
import org.matfield.formats.deck.PropertySetting;
import org.matfield.formats.deck.Stiffness;

/** Keeps a material valid once fields have set some of its numbers. */
final class DependentTables {
  /** A curve of damaged plasticity, and its damage by the same strain or displacement. */
  private static final Map<String, String> DAMAGE =
      Map.of(
          "CONCRETECOMPRESSIONHARDENING",
          "CONCRETECOMPRESSIONDAMAGE",
          "CONCRETETENSIONSTIFFENING",
          "CONCRETETENSIONDAMAGE");

  private final List<CardCopy> options;
  private final CardSetter setter;

  DependentTables(List<CardCopy> options, CardSetter setter) {
    this.options = options;
    this.setter = setter;
  }

  private Optional<CardCopy> card(String keyword) {
    return options.stream().filter(option -> option.keyword.equals(keyword)).findFirst();
  }

  void follow() {
    for (CardCopy option : options) {
      Optional.ofNullable(DAMAGE.get(option.keyword))
          .flatMap(this::card)
          .ifPresent(
              damage ->
                  card("ELASTIC").ifPresent(elastic -> followWithStrains(option, damage, elastic)));
      CardConstants.find(MaterialProperty.FRICTION_ANGLE, option.place)
          .ifPresent(
              friction ->
                  CardConstants.find(MaterialProperty.DILATION_ANGLE, option.place)
                      .ifPresent(
                          dilation ->
                              followWithDilation(
                                  option, friction.columns().get(0), dilation.columns().get(0))));
      CardConstants.stiffnessOf(option.place)
          .ifPresent(stiffness -> keepPositive(option, stiffness));
    }
  }

  /**
   * The plastic strain, ε − d/(1 − d)·σ/E, must rise along a curve. It keeps doing so if every
   * strain scales with σ/E.
   */
  private void followWithStrains(CardCopy curve, CardCopy damage, CardCopy elastic) {
    boolean byEnergy = curve.place.choice("TYPE", "").equals("GFI");
    Optional<PropertySetting> cause =
        curve
            .causeIn(0)
            .or(() -> elastic.causeIn(0))
            .or(() -> curve.causeIn(1).filter(any -> byEnergy));
    if (cause.isEmpty()
        || damage.causeIn(1).isPresent()
        || (!byEnergy && curve.causeIn(1).isPresent())) {
      return;
    }
    CardTemplate.Ratio stress = curve.change(0);
    CardTemplate.Ratio modulus = elastic.change(0);
    if (byEnergy) {
      CardTemplate.Ratio energy = curve.change(1);
      if (curve.varies()) {
        scaleColumn(
            damage,
            cause.get(),
            (groups, group) -> energy.of(groups, group) / stress.of(groups, group));
      }
      keepOpening(curve, damage, elastic, cause.get());
    } else {
      if (curve.place.choice("TYPE", "").equals("DISPLACEMENT")) {
        setter.warnings.add(
            "The crack openings of "
                + curve.place.title()
                + " scale with the strength over the modulus, to keep its damage table valid, so "
                + cause.get().subject()
                + " changes the fracture energy too. To keep that, give the curve as TYPE=GFI.");
      }
      Stream.of(curve, damage)
          .forEach(
              table ->
                  scaleColumn(
                      table,
                      cause.get(),
                      (groups, group) -> stress.of(groups, group) / modulus.of(groups, group)));
    }
  }

  private void scaleColumn(CardCopy table, PropertySetting cause, CardTemplate.Ratio ratio) {
    for (int row = 0; row < table.table.rows(); row++) {
      double strain = table.table.number(row, 1);
      if (Double.isNaN(strain)) {
        throw table.place.error(
            "these strains must follow "
                + cause.subject()
                + ", but one is not a plain number. Put the number itself there.");
      }
      if (strain != 0) {
        setter.set(table, row, 1, cause, (groups, group) -> strain * ratio.of(groups, group));
      }
    }
  }

  /**
   * Under a fracture energy the stress falls linearly to 0 at the opening 2·G/σ. That fixes the
   * curve, so the plastic opening can only be checked.
   */
  private void keepOpening(
      CardCopy curve, CardCopy damage, CardCopy elastic, PropertySetting cause) {
    double length =
        card("CONCRETEDAMAGEDPLASTICITY")
            .flatMap(model -> model.place.parameter("REFLENGTH"))
            .map(curve.place::number)
            .orElse(1.0);
    Predicate<Lookup> rises =
        at -> {
          double strength = at.number(curve, 0, 0);
          double before = 0;
          for (int row = 0;
              row < damage.table.rows() && (row == 0 || damage.table.number(row, 1) > 0);
              row++) {
            double opening = at.number(damage, row, 1);
            double d = at.number(damage, row, 0);
            double plastic =
                opening
                    - d
                        / (1 - d)
                        * strength
                        * Math.max(0, 1 - opening * strength / (2 * at.number(curve, 0, 1)))
                        * length
                        / at.number(elastic, 0, 0);
            if (plastic < before) {
              return false;
            }
            before = plastic;
          }
          return true;
        };
    if (rises.test((table, row, column) -> table.table.number(row, column))) {
      setter.checks.require(
          cause,
          (groups, group) ->
              rises.test((table, row, column) -> table.valueAt(row, column).of(groups, group)),
          "a damage table under which the plastic opening falls. Lower the scatter, or the damage"
              + " at small openings.");
    }
  }

  @FunctionalInterface
  private interface Lookup {
    double number(CardCopy table, int row, int column);
  }

  /** Associated flow stays associated. Any other dilation must stay within the friction. */
  private void followWithDilation(CardCopy card, int friction, int dilation) {
    card.causeIn(friction)
        .or(() -> card.causeIn(dilation))
        .ifPresent(
            cause -> {
              boolean associated =
                  card.causeIn(dilation).isEmpty()
                      && IntStream.range(0, card.table.rows())
                          .allMatch(
                              row ->
                                  card.table.number(row, dilation)
                                          == card.table.number(row, friction)
                                      && card.table.number(row, dilation) > 0);
              for (int row = 0; row < card.table.rows(); row++) {
                CardTemplate.Ratio phi = card.valueAt(row, friction);
                CardTemplate.Ratio psi = card.valueAt(row, dilation);
                if (associated) {
                  setter.set(card, row, dilation, cause, phi);
                } else if (card.table.number(row, dilation) <= card.table.number(row, friction)
                    && (card.table.number(row, dilation) > 0
                        || card.causeIn(dilation).isPresent())) {
                  setter.checks.requireDilation(cause, psi, phi);
                }
              }
            });
  }

  /** A factor on all the moduli needs no check. */
  private void keepPositive(CardCopy elastic, Stiffness stiffness) {
    IntStream.range(0, stiffness.count())
        .mapToObj(elastic::causeIn)
        .flatMap(Optional::stream)
        .filter(cause -> cause.property() == MaterialProperty.OTHER)
        .findFirst()
        .ifPresent(
            cause ->
                IntStream.range(0, elastic.table.rows())
                    .forEach(
                        row ->
                            stiffness.require(
                                setter.checks,
                                cause,
                                column -> elastic.table.number(row, column),
                                column -> elastic.valueAt(row, column))));
  }
}
