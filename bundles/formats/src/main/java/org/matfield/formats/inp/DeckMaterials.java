package org.matfield.formats.inp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Material;
import org.matfield.formats.text.TextFile;

/** The materials and sections of a deck, each as the cards that make it up. */
final class DeckMaterials {
  private static final Set<String> SECTIONS =
      words(
          "SOLIDSECTION SHELLSECTION MEMBRANESECTION BEAMSECTION BEAMGENERALSECTION"
              + " SHELLGENERALSECTION COHESIVESECTION");
  private static final Set<String> SECTION_OPTIONS =
      words(
          "TRANSVERSESHEARSTIFFNESS HOURGLASSSTIFFNESS REBARLAYER BEAMADDEDINERTIA SECTIONPOINTS"
              + " CENTROID SHEARCENTER TRANSVERSESHEAR BEAMFLUIDINERTIA SECTIONORIGIN");

  private static final Set<String> MATERIAL_OPTIONS =
      words(
          """
                   ACOUSTICMEDIUM ANISOTROPICHYPERELASTIC ANNEALTEMPERATURE BIAXIALTESTDATA BRITTLECRACKING BRITTLEFAILURE BRITTLESHEAR
                   CAPHARDENING CAPPLASTICITY CASTIRONCOMPRESSIONHARDENING CASTIRONPLASTICITY CASTIRONTENSIONHARDENING CLAYHARDENING
                   CLAYPLASTICITY COMBINEDTESTDATA CONCRETE CONCRETECOMPRESSIONDAMAGE CONCRETECOMPRESSIONHARDENING
                   CONCRETEDAMAGEDPLASTICITY CONCRETETENSIONDAMAGE CONCRETETENSIONSTIFFENING CONDUCTIVITY CREEP CRUSHABLEFOAM
                   CRUSHABLEFOAMHARDENING CYCLICHARDENING DAMAGEEVOLUTION DAMAGEINITIATION DAMAGESTABILIZATION DAMPING
                   DEFORMATIONPLASTICITY DENSITY DEPVAR DIELECTRIC DIFFUSIVITY DRUCKERPRAGER DRUCKERPRAGERHARDENING ELASTIC
                   ELECTRICALCONDUCTIVITY EOS EXPANSION FAILSTRAIN FAILSTRESS FAILURERATIOS FLUIDCONSTANTS HEATGENERATION HYPERELASTIC
                   HYPERFOAM HYPOELASTIC INELASTICHEATFRACTION JOULEHEATFRACTION LATENTHEAT MAGNETICPERMEABILITY MOHRCOULOMB
                   MOHRCOULOMBHARDENING MULLINSEFFECT NOCOMPRESSION NOTENSION PERMEABILITY PIEZOELECTRIC PLANARTESTDATA PLASTIC
                   POROUSBULKMODULI POROUSELASTIC POROUSMETALPLASTICITY POTENTIAL RATEDEPENDENT SHEARFAILURE SHEARRETENTION
                   SHEARTESTDATA SOLUBILITY SORPTION SPECIFICGASCONSTANT SPECIFICHEAT SWELLING TENSILEFAILURE TENSIONCUTOFF
                   TENSIONSTIFFENING TRS UNIAXIALTESTDATA USERDEFINEDFIELD USERMATERIAL USEROUTPUTVARIABLES VISCOELASTIC VISCOSITY
                   VISCOUS VOLUMETRICTESTDATA CAPCREEP CYCLEDPLASTIC DRUCKERPRAGERCREEP GAPFLOW FLUIDLEAKOFF
          HYSTERESIS LOWDENSITYFOAM MOISTURESWELLING ORNL POROUSFAILURECRITERIA RATIOS SUPERELASTIC
          TRIAXIALTESTDATA SIMPLESHEARTESTDATA\
          """);

  /**
   * Cards known not to belong to the material or section above them. After any other, a clone might
   * lack part of it.
   */
  private static final Set<String> MODEL_CARDS =
      words(
          """
                            AMPLITUDE BOUNDARY CLEARANCE CONNECTORBEHAVIOR CONSTRAINTCONTROLS CONTACT CONTACTPAIR COUPLING CYCLICSYMMETRYMODEL
                            DASHPOT DESIGNVARIABLES DISTRIBUTINGCOUPLING DISTRIBUTION DISTRIBUTIONTABLE ELEMENT ELSET EMBEDDEDELEMENT EQUATION
                            FILTER FLUIDSECTION GAP HEADING INITIALCONDITIONS MASS MATERIAL MPC NODALTHICKNESS NODE NONSTRUCTURALMASS NORMAL NSET
                            ORIENTATION PHYSICALCONSTANTS PREPRINT PRE-TENSIONSECTION RESTART RIGIDBODY ROTARYINERTIA SECTIONCONTROLS SPRING STEP
                            SUBMODEL SURFACE SURFACEINTERACTION SYSTEM TIE TIMEPOINTS TRANSFORM CONNECTORSECTION GASKETSECTION
                   PART ASSEMBLY INSTANCE ENDPART ENDASSEMBLY ENDINSTANCE IMPERFECTION FILMPROPERTY FRAMESECTION
          FASTENER FASTENERPROPERTY HEATCAP INTEGRATEDOUTPUTSECTION NETWORKMPC CONTACTFORMULATION PARAMETER SURFACESECTION SURFACEPROPERTY CONTACTINITIALIZATIONDATA
                   FLUIDBEHAVIOR FLUIDCAVITY GASKETBEHAVIOR KINEMATICCOUPLING RELEASE SHELLTOSOLIDCOUPLING\
          """);

  /**
   * A material.
   *
   * @param options the cards after its *MATERIAL
   * @param doubtful the card after those, unless it is known to start something else
   */
  record Definition(Card card, List<Card> options, Optional<Card> doubtful) {}

  /** A section, and the cards after it that add to it. */
  record Section(Card card, List<Card> options, Optional<Card> doubtful) {
    /** Refuses a section that may have an option which would be left behind. */
    void checkWhole() {
      doubtful.ifPresent(
          next -> {
            throw next.error(
                "matfield cannot tell whether "
                    + next.title()
                    + " belongs to the section above it. If it does not, move it above the section;"
                    + " if it does, leave that section's elements out with sets.");
          });
    }

    /** The section's own card, then its options. */
    List<Card> cards() {
      return Stream.concat(Stream.of(card), options.stream()).toList();
    }
  }

  private final Map<String, Definition> materials = new LinkedHashMap<>();

  DeckMaterials(List<Card> cards) {
    for (int i = 0; i < cards.size(); i++) {
      Card card = cards.get(i);
      List<Card> after = cards.subList(i + 1, cards.size());
      if (card.keyword.equals("MATERIAL")) {
        List<Card> options =
            after.stream().takeWhile(next -> MATERIAL_OPTIONS.contains(next.keyword)).toList();
        Optional<Card> doubtful = doubtful(after, options);
        materials.putIfAbsent(
            Card.folded(card.required("NAME")), new Definition(card, options, doubtful));
      }
    }
  }

  /** The sections among some cards. */
  static List<Section> sections(List<Card> cards) {
    return IntStream.range(0, cards.size())
        .filter(i -> SECTIONS.contains(cards.get(i).keyword))
        .mapToObj(
            i -> {
              List<Card> after = cards.subList(i + 1, cards.size());
              List<Card> options =
                  after.stream().takeWhile(next -> SECTION_OPTIONS.contains(next.keyword)).toList();
              return new Section(cards.get(i), options, doubtful(after, options));
            })
        .toList();
  }

  private static Optional<Card> doubtful(List<Card> after, List<Card> options) {
    return after.stream()
        .skip(options.size())
        .findFirst()
        .filter(next -> !MODEL_CARDS.contains(next.keyword) && !SECTIONS.contains(next.keyword));
  }

  private static Set<String> words(String list) {
    return Set.of(list.split("\\s+", -1));
  }

  /**
   * The materials with their plain numbers, and those of the mesh's sets that their sections name.
   */
  List<Material> describe(Structure deck, Mesh mesh) {
    Map<String, String> known =
        mesh.setNames().stream()
            .collect(Collectors.toMap(Card::folded, name -> name, (first, second) -> first));
    Map<String, List<String>> sets = new HashMap<>();
    for (Structure.Body body : deck.bodies) {
      for (Section section : sections(body.cards())) {
        Optional.ofNullable(
                known.get(
                    Card.folded(body.number() == 0 ? "" : body.name() + ".")
                        + section.card().choice("ELSET", "")))
            .ifPresent(
                sets.computeIfAbsent(
                        section.card().choice("MATERIAL", ""), absent -> new ArrayList<>())
                    ::add);
      }
    }
    return materials.entrySet().stream()
        .map(
            entry ->
                new Material(
                    entry.getValue().card().required("NAME"),
                    Constants.valuesIn(entry.getValue().options()),
                    sets.getOrDefault(entry.getKey(), List.of())))
        .toList();
  }

  /** A section's material, if it can be cloned whole. */
  Definition materialOf(Section section) {
    Card card = section.card();
    String name =
        card.parameter("MATERIAL")
            .orElseThrow(
                () ->
                    card.error(
                        "this section has layers or names no MATERIAL=, so a field cannot set its"
                            + " properties. Leave its elements out with sets."));
    Definition material = materials.get(Card.folded(name));
    if (material == null) {
      throw card.error(
          "the material "
              + TextFile.quoted(name)
              + " is not defined. Add it, or correct the name.");
    }
    material
        .doubtful()
        .ifPresent(
            next -> {
              throw next.error(
                  "matfield cannot tell whether "
                      + next.title()
                      + " belongs to the material above it, and so cannot copy that material whole."
                      + " If it does not, move it above the *MATERIAL; if it does, leave that"
                      + " material's elements out with sets.");
            });
    return material;
  }
}
