package org.matfield.formats.inp;

import java.util.Set;
import org.matfield.formats.text.WordList;

/** What each keyword of Abaqus and CalculiX belongs to. The long lists are resources. */
final class Keywords {
  /** The sections that give elements a material. */
  static final Set<String> SECTIONS =
      Set.of(
          "SOLIDSECTION",
          "SHELLSECTION",
          "MEMBRANESECTION",
          "BEAMSECTION",
          "BEAMGENERALSECTION",
          "SHELLGENERALSECTION",
          "COHESIVESECTION");

  /** CalculiX gives these to the last material above them, whatever stands between. */
  static final Set<String> DETACHABLE_OPTIONS =
      Set.of(
          "CONDUCTIVITY",
          "CREEP",
          "CYCLICHARDENING",
          "DEFORMATIONPLASTICITY",
          "DENSITY",
          "DEPVAR",
          "ELASTIC",
          "ELECTRICALCONDUCTIVITY",
          "EXPANSION",
          "FLUIDCONSTANTS",
          "HYPERELASTIC",
          "HYPERFOAM",
          "MAGNETICPERMEABILITY",
          "MOHRCOULOMB",
          "MOHRCOULOMBHARDENING",
          "PLASTIC",
          "SPECIFICGASCONSTANT",
          "SPECIFICHEAT",
          "USERMATERIAL");

  static final Set<String> MATERIAL_OPTIONS = WordList.read(Keywords.class, "material-options.txt");
  private static final Set<String> SECTION_OPTIONS =
      WordList.read(Keywords.class, "section-options.txt");
  private static final Set<String> HARMLESS =
      WordList.read(Keywords.class, "harmless-keywords.txt");

  /** Known keywords that may go by a material, or override one, in ways that are not followed. */
  private static final Set<String> DOUBTFUL =
      Set.of(
          "MASSADJUST",
          "DESIGNPARAMETER",
          "EXTERNALFIELD",
          "FIELDIMPORT",
          "MAPSOLUTION",
          "SYMMETRICRESULTSTRANSFER",
          "RANDOMFIELD");

  private Keywords() {}

  /** Whether a keyword below a section adds to it. */
  static boolean addsToSection(Card section, String keyword) {
    return SECTION_OPTIONS.contains(keyword)
        || (keyword.equals("DAMPING") && section.keyword.endsWith("GENERALSECTION"));
  }

  /** Whether the list says what a keyword belongs to. */
  static boolean isKnown(String keyword) {
    return isUnderstood(keyword) || DOUBTFUL.contains(keyword);
  }

  /** Whether a keyword is harmless, or is dealt with. */
  static boolean isUnderstood(String keyword) {
    return HARMLESS.contains(keyword)
        || SECTIONS.contains(keyword)
        || MATERIAL_OPTIONS.contains(keyword)
        || SECTION_OPTIONS.contains(keyword);
  }
}
