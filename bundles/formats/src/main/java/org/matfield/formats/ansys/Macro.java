package org.matfield.formats.ansys;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.matfield.api.InputException;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.MaterialProperty;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.matfield.formats.deck.CardTemplate;
import org.matfield.formats.deck.DeckEdit;
import org.matfield.formats.deck.DeckLayout;
import org.matfield.formats.deck.DeckWriter;
import org.matfield.formats.deck.MaterialRegion;
import org.matfield.formats.deck.PropertySetting;
import org.matfield.formats.deck.SideFiles;
import org.matfield.formats.deck.UnknownKeywords;
import org.matfield.formats.deck.VariableGaps;
import org.matfield.formats.text.Lines;
import org.matfield.formats.text.TextFile;

/**
 * Lays out a macro that gives each group a new material, and a copy of the model that runs it
 * before solving.
 */
final class Macro {
  private static final String NAME = "matfield";
  private static final int DIGITS = 13;
  private static final int HIGHEST_WITH_TABLES = 99_999;

  private final Archive archive;
  private final Mesh mesh;
  private final String newline;
  private final long first;
  private final CardTemplate.Gap number;
  private final List<MaterialReferences.Original> originals = new ArrayList<>();
  private final UnknownKeywords unknownTables = new UnknownKeywords();
  private boolean usesTemperatures;
  private boolean hasTables;

  private Macro(Archive archive, Mesh mesh) {
    this.archive = archive;
    this.mesh = mesh;
    newline = Lines.newline(archive.script.file.bytes());
    first =
        Math.max(
                archive.numbers.highest(),
                archive.references.highestSelected(archive.macro.offset()))
            + 1;
    number = (groups, group, text) -> text.whole(first + group);
  }

  static SampleWriter writer(Archive archive, OutputRequest request) {
    DeckWriter.refuseDistributions(request);
    archive.checkOrder();
    Map<ArchiveMesh.Attributes, Integer> examples = new HashMap<>();
    List<MaterialRegion> regions =
        MaterialRegion.sort(
            request.field(),
            element -> {
              archive.reassignments.check(element, archive.mesh);
              return examples.computeIfAbsent(
                  archive.blocks.attributesOf(element), absent -> element);
            });
    return new Macro(archive, request.field().mesh()).writer(request, regions);
  }

  private SampleWriter writer(OutputRequest request, List<MaterialRegion> regions) {
    DeckLayout commands = commands(regions);
    long last = first + DeckWriter.mostGroups(request, regions) - 1;
    if (hasTables && last > HIGHEST_WITH_TABLES) {
      throw InputException.atKey(
          "output.materials",
          "the copies would be numbered from "
              + first
              + " to "
              + last
              + ", and Ansys gives data tables only to materials up to "
              + HIGHEST_WITH_TABLES
              + ". Give a smaller count, such as 1024.");
    }
    TextFile file = archive.script.file;
    SideFiles files = new SideFiles(file.path());
    int place = archive.macro.offset();
    List<DeckEdit> edits =
        new ArrayList<>(archive.references.follow(originals, place, first, newline));
    edits.add(DeckEdit.insertion(place, layout -> layout.line("/INPUT," + NAME + ",mac")));
    edits.addAll(archive.inputs.copyTo(files));
    DeckLayout model =
        DeckEdit.apply(
            new DeckLayout(file.path(), newline), file.bytes(), 0, file.bytes().length, edits);
    List<String> warnings = new ArrayList<>(archive.unknown.warnings());
    warnings.addAll(unknownTables.warnings());
    warnings.addAll(files.warnings());
    archive
        .numbers
        .unknown()
        .ifPresent(
            command ->
                warnings.add(
                    "matfield cannot tell the number in "
                        + command.name()
                        + " ("
                        + archive.script.placeOf(command)
                        + "). Check that it is not among those of the new materials, "
                        + first
                        + " to "
                        + last
                        + "."));
    return new DeckWriter(
        request, regions, files.after(model, commands), VariableGaps.Style.free("!"), warnings);
  }

  /**
   * EMODIF changes only selected elements, so all are selected meanwhile. Afterwards the selection,
   * the temperature table, the processor and the echo are as the macro found them.
   */
  private DeckLayout commands(List<MaterialRegion> regions) {
    MacroPlace.State found = archive.macro;
    boolean enters = !found.processor().equals(MacroPlace.PREPROCESSOR);
    DeckLayout layout = new DeckLayout(Path.of(NAME + ".mac"), newline).title("!").line("/NOPR");
    if (enters) {
      Stream.of(found.processor().isEmpty() ? "" : "FINISH", MacroPlace.PREPROCESSOR)
          .filter(line -> !line.isEmpty())
          .forEach(layout::line);
    }
    layout.line("CM,MF_SELECTED,ELEM").line("ESEL,ALL");
    regions.forEach(region -> layout.each(region, template(region)));
    // If nothing was selected, there may be no component.
    layout.line("ESEL,NONE").line("CMSEL,S,MF_SELECTED").line("CMDELE,MF_SELECTED");
    if (usesTemperatures && !found.temperatures().contains(Double.NaN)) {
      MaterialCommands.temperatureTable(found.temperatures()).forEach(layout::line);
    } else if (usesTemperatures && archive.materials.usesTemperaturesFrom(found.offset())) {
      throw archive.script.error(
          found.offset(),
          "matfield must add its materials here, and cannot tell the table of MPTEMP that later"
              + " commands rely on. Give that table again before them.");
    }
    if (enters) {
      Stream.of("FINISH", found.processor()).filter(line -> !line.isEmpty()).forEach(layout::line);
    }
    return found.printing() ? layout.line("/GOPR") : layout;
  }

  /** The material of a layer, or else of the elements themselves. */
  private int materialOf(
      ArchiveMesh.Attributes attributes, Optional<ArchiveSections.Section> shell) {
    double layer = shell.map(section -> Script.literal(section.data().get(0), 2)).orElse(0.0);
    if (Double.isNaN(layer)) {
      throw archive.script.unknownValue(shell.orElseThrow().data().get(0), 2);
    }
    return layer == 0 ? attributes.material() : (int) layer;
  }

  private CardTemplate template(MaterialRegion region) {
    ArchiveMesh.Attributes attributes = archive.blocks.attributesOf(region.section());
    int place = archive.macro.offset();
    Optional<ArchiveSections.Section> shell =
        archive.sections.shellOf(attributes, archive.blocks.libraryType(attributes.type()), place);
    int original = materialOf(attributes, shell);
    originals.add(
        new MaterialReferences.Original(
            region, attributes.material(), original, shell.isPresent() ? attributes.section() : 0));
    ArchiveMaterials.Definition material = archive.materials.known(original, place);
    hasTables |= !material.tables().isEmpty();
    CardTemplate template = new CardTemplate(newline, DIGITS);
    MaterialCommands commands =
        new MaterialCommands(archive.script, original, material, template, number);
    List<PropertySetting> thickness =
        region.settings().stream()
            .filter(setting -> setting.property() == MaterialProperty.THICKNESS)
            .toList();
    region.settings().stream()
        .filter(setting -> !thickness.contains(setting))
        .forEach(
            setting ->
                commands
                    .set(setting)
                    .ifPresent(
                        other -> {
                          throw region.clash(other, setting, mesh);
                        }));
    commands.finish();
    usesTemperatures |= commands.usesTemperatures();
    commands
        .tables
        .unknown()
        .forEach(
            head -> unknownTables.add("TB," + head.word(1), () -> archive.script.placeOf(head)));
    if (thickness.size() > 1) {
      throw region.clash(thickness.get(0), thickness.get(1), mesh);
    }
    if (!thickness.isEmpty()
        && (shell.isEmpty()
            || archive.mesh.shape(region.section()).dimension() == 3
            || shell.get().commands().stream().anyMatch(command -> command.is("SECFUNCTION")))) {
      throw thickness
          .get(0)
          .error(
              "element "
                  + archive.mesh.id(region.section())
                  + " has no shell section with one thickness. Limit the field with sets to shells"
                  + " that have.");
    }
    shell.ifPresent(section -> copySection(section, thickness.stream().findFirst(), template));
    for (String attribute : shell.isPresent() ? List.of(",MAT,", ",SECNUM,") : List.of(",MAT,")) {
      template.gap(
          (groups, group, text) -> {
            for (int i = 0; i < groups.size(group); i++) {
              number.fill(
                  groups,
                  group,
                  text.text("EMODIF,").whole(mesh.id(groups.element(group, i))).text(attribute));
              text.text(newline);
            }
          });
    }
    return template;
  }

  private void copySection(
      ArchiveSections.Section shell, Optional<PropertySetting> thickness, CardTemplate template) {
    Command layer = archive.script.repeatable(shell.data().get(0), thickness.isPresent() ? 3 : 1);
    double given = Script.literal(layer, 1);
    if (Double.isNaN(given)
        && thickness.filter(setting -> setting.field().relative()).isPresent()) {
      throw archive.script.unknownValue(layer, 1);
    }
    template.text("SECTYPE,").gap(number).line(",SHELL").text("SECDATA,");
    thickness.ifPresentOrElse(
        setting ->
            template.gap(
                template.value(
                    setting,
                    setting.factor(
                        given, given, problem -> archive.script.error(layer.offset(), problem)),
                    MaterialProperty.THICKNESS)),
        () -> template.text(layer.argument(1)));
    template.text(",").gap(number).line("," + layer.argument(3) + "," + layer.argument(4));
    shell.commands().stream()
        .skip(1)
        .forEach(command -> template.line(archive.script.repeatable(command, 1).text()));
  }
}
