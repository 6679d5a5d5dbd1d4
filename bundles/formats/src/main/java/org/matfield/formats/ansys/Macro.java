package org.matfield.formats.ansys;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.MaterialProperty;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.matfield.formats.deck.DeckWriter;
import org.matfield.formats.deck.Kind;
import org.matfield.formats.deck.Layout;
import org.matfield.formats.deck.Setting;
import org.matfield.formats.deck.Template;
import org.matfield.formats.text.Lines;
import org.matfield.formats.text.TextFile;

/**
 * Lays out a macro that gives each group a new material, and a copy of the model that runs it
 * before solving.
 */
final class Macro {
  private static final String NAME = "matfield";
  private static final int DIGITS = 13;

  private final Archive archive;
  private final Mesh mesh;
  private final String newline;
  private final Template.Gap number;

  private Macro(Archive archive, Mesh mesh) {
    this.archive = archive;
    this.mesh = mesh;
    newline = Lines.newline(archive.script.file.bytes());
    long first = archive.materials.highestNumber() + 1L;
    number = (groups, group, text) -> text.whole(first + group);
  }

  static SampleWriter writer(Archive archive, OutputRequest request) {
    DeckWriter.refuseDistributions(request);

    Map<ArchiveMesh.Attributes, Integer> examples = new HashMap<>();
    List<Kind> kinds =
        Kind.sort(
            request.field(),
            element ->
                examples.computeIfAbsent(archive.blocks.attributesOf(element), absent -> element));
    Macro macro = new Macro(archive, request.field().mesh());
    return new DeckWriter(request, kinds, List.of(macro.model(), macro.commands(kinds)), List.of());
  }

  private Layout model() {
    TextFile file = archive.script.file;
    return new Layout(file.path(), newline)
        .copy(file.bytes(), 0, archive.modelEnd())
        .line("/INPUT," + NAME + ",mac")
        .copy(file.bytes(), archive.modelEnd(), file.bytes().length);
  }

  /** EMODIF changes only selected elements, so all are selected meanwhile. */
  private Layout commands(List<Kind> kinds) {
    Layout layout = new Layout(Path.of(NAME + ".mac"), newline).title("!");
    Stream.of("/NOPR", "/PREP7", "CM,MF_SELECTED,ELEM", "ESEL,ALL").forEach(layout::line);
    kinds.forEach(kind -> layout.each(kind, template(kind)));
    Stream.of("CMSEL,S,MF_SELECTED", "CMDELE,MF_SELECTED", "FINISH", "/GOPR").forEach(layout::line);
    return layout;
  }

  private Template template(Kind kind) {
    ArchiveMesh.Attributes attributes = archive.blocks.attributesOf(kind.section());
    Optional<ArchiveMaterials.Shell> shell = archive.shellOf(attributes);
    if (shell.isPresent()
        && (shell.get().layers().size() != 1
            || shell.get().commands().get(0).word(2).equals("GENS"))) {
      throw archive.script.error(
          shell.get().commands().get(0).offset(),
          "this section does not have exactly one layer, so a field cannot set its properties."
              + " Leave its elements out with sets.");
    }
    int original =
        shell
            .map(section -> archive.script.reference(section.layers().get(0), 2))
            .filter(layer -> layer != 0)
            .orElse(attributes.material());
    ArchiveMaterials.Definition material = archive.materials.known(original);
    Template template = new Template(newline, DIGITS);
    MaterialCommands commands =
        new MaterialCommands(archive.script, original, material, template, number);
    List<Setting> thickness =
        kind.settings().stream()
            .filter(setting -> setting.property() == MaterialProperty.THICKNESS)
            .toList();
    kind.settings().stream()
        .filter(setting -> !thickness.contains(setting))
        .forEach(
            setting ->
                commands
                    .set(setting)
                    .ifPresent(
                        other -> {
                          throw kind.clash(other, setting, mesh);
                        }));
    commands.finish();
    if (thickness.size() > 1) {
      throw kind.clash(thickness.get(0), thickness.get(1), mesh);
    }
    if (!thickness.isEmpty()
        && (shell.isEmpty()
            || archive.mesh.shape(kind.section()).dimension() == 3
            || shell.get().commands().stream().anyMatch(command -> command.is("SECFUNCTION")))) {
      throw thickness
          .get(0)
          .error(
              "element "
                  + archive.mesh.id(kind.section())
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
      ArchiveMaterials.Shell shell, Optional<Setting> thickness, Template template) {
    Command layer = shell.layers().get(0);
    double given = archive.script.number(layer, 1);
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
        .forEach(command -> template.line(String.join(",", command.fields())));
  }
}
