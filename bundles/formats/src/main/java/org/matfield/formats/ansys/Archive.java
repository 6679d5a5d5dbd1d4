package org.matfield.formats.ansys;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.InputException;
import org.matfield.api.mesh.Mesh;
import org.matfield.formats.text.TextFile;

/** Follows a file's commands up to its first solution. */
final class Archive {
  /** Commands that move, create, remove or renumber mesh. */
  private static final List<String> MESHING =
      List.of(
          "NGEN",
          "EGEN",
          "ENGEN",
          "NSYM",
          "ESYM",
          "ENSYM",
          "NSCALE",
          "NMODIF",
          "TRANSFER",
          "FILL",
          "MOVE",
          "NDELE",
          "EDELE",
          "NREAD",
          "EREAD",
          "CDREAD",
          "VMESH",
          "AMESH",
          "LMESH",
          "VSWEEP",
          "EREFINE",
          "NREFINE",
          "NUMCMP",
          "NUMMRG",
          "UPGEOM",
          "UPCOORD",
          "ETCHG",
          "TCHG",
          "EEXTRUDE");

  /** Commands that change materials in ways that are not followed. */
  private static final List<String> CHANGING =
      List.of(
          "MPCHG", "MPCOPY", "MPREAD", "MPDELE", "MPDRES", "MPTGEN", "MPTRES", "MPAMOD", "TBCOPY",
          "TBDELE", "TBMODIF");

  final Script script;
  final ArchiveMesh blocks;
  final ArchiveMaterials materials;
  final Mesh mesh;
  final List<String> notes = new ArrayList<>();

  /** The offset of the line that starts the solution, or of the file's end. */
  private int modelEnd;

  private final Map<Integer, Integer> thirdOptions = new HashMap<>();
  private final List<Command> obstacles = new ArrayList<>();
  private ArchiveMesh.Attributes current = new ArchiveMesh.Attributes(1, 1, 1);
  private boolean global = true;

  Archive(TextFile file) {
    script = new Script(file);
    blocks = new ArchiveMesh(script);
    materials = new ArchiveMaterials(script);
    modelEnd = file.bytes().length;
    for (Optional<Command> next = script.nextCommand();
        next.isPresent();
        next = script.nextCommand()) {
      Command command = next.get();
      if (CHANGING.stream().anyMatch(command::is)
          || (command.is("EMODIF") && command.word(2).matches("MAT|SECN.*"))
          || (command.offset() > modelEnd
              && ((command.is("ESEL") && command.word(2).matches("MAT|SEC.*"))
                  || Stream.of("MP", "MPDATA", "TB").anyMatch(command::is)))) {
        obstacles.add(command);
      } else if (command.is("/SOLUTION") && blocks.isStarted()) {
        modelEnd = Math.min(modelEnd, command.offset());
      } else if (command.offset() < modelEnd || command.is("EBLOCK")) {
        read(command);
      }
    }
    mesh = blocks.build();
    notes.addAll(blocks.notes());
    IntStream.range(0, mesh.size())
        .forEach(element -> materials.reserve(blocks.attributesOf(element).material()));
  }

  private void read(Command command) {
    boolean modifies = command.is("EMODIF") && !command.word(2).matches("REAL|ESYS");
    if (modifies
        || MESHING.stream().anyMatch(command::is)
        || (command.is("NUMOFF") && blocks.isStarted())
        || (!global && (command.is("N") || command.is("NBLOCK")))) {
      throw refusal(command);
    } else if (command.is("NBLOCK")) {
      blocks.readNodes();
    } else if (command.is("EBLOCK")) {
      modelEnd = script.file.bytes().length;
      blocks.readElements(command, current);
    } else if (command.is("CMBLOCK")) {
      blocks.readComponent(command);
    } else if (command.is("N")) {
      readNode(command);
    } else if (command.is("E") || command.is("EN")) {
      if (command.isArchived() || ElementLibrary.nodesOf(blocks.libraryType(current.type())) > 0) {
        throw refusal(command);
      }
      blocks.addUncovered(current.type());
    } else if (command.name().startsWith("/INP") || command.is("*USE")) {
      notes.add(
          "Line "
              + TextFile.lineAt(script.file.bytes(), command.offset())
              + " runs another file, which matfield does not read. It must not change the mesh or"
              + " the materials.");
    } else {
      readSetting(command);
    }
  }

  private void readSetting(Command command) {
    int number = script.reference(command, 1);
    if (command.is("ET")) {
      blocks.defineType(
          number,
          script.reference(
              new Command(List.of("", command.word(2).replaceFirst("^[A-Z]+(?=\\d+$)", "")), 0),
              1));
      thirdOptions.put(number, script.reference(command, 5));
    } else if (command.is("ETBLOCK")) {
      for (Script.Format format = script.format(); script.nextItem(); ) {
        blocks.defineType(script.integer(format, 0), script.integer(format, 1));
        thirdOptions.put(script.integer(format, 0), script.integer(format, 4));
      }
    } else if (command.is("KEYOPT") && script.reference(command, 2) == 3) {
      thirdOptions.put(number, script.reference(command, 3));
    } else if (command.is("MAT") || command.is("TYPE") || command.is("SECNUM")) {
      current =
          new ArchiveMesh.Attributes(
              command.is("MAT") ? materials.reserve(number) : current.material(),
              command.is("TYPE") ? number : current.type(),
              command.is("SECNUM") ? number : current.section());
    } else if (command.is("CSYS") || command.is("LOCAL") || command.is("CLOCAL")) {
      global = command.is("CSYS") && number == 0;
    } else {
      materials.read(command);
    }
  }

  /** An archived node has its number third; −1 there closes a block. */
  private void readNode(Command command) {
    int id = command.isArchived() ? 3 : 1;
    int x = command.isArchived() ? 6 : 2;
    if (script.number(command, id) == -1
        || (command.isArchived() && !command.word(2).equals("LOC"))) {
      return;
    }
    double[] xyz =
        IntStream.range(x, x + 3).mapToDouble(index -> script.number(command, index)).toArray();
    if (script.reference(command, id) <= 0 || Arrays.stream(xyz).anyMatch(Double::isNaN)) {
      throw refusal(command);
    }
    blocks.addNode(script.reference(command, id), xyz);
  }

  private InputException refusal(Command command) {
    return script.error(
        command.offset(),
        command.name()
            + " here moves or creates mesh, which is not supported. Run the file in Ansys, and"
            + " write the model with CDWRITE in the blocked format.");
  }

  int modelEnd() {
    return modelEnd;
  }

  /** Refuses a file whose materials cannot be told from its commands. */
  void checkMaterialsAreKnown() {
    obstacles.stream()
        .findFirst()
        .ifPresent(
            command -> {
              throw script.error(
                  command.offset(),
                  command.name()
                      + " here changes or selects materials in a way that would undo the random"
                      + " ones or miss them. Remove it, or write the model again with CDWRITE.");
            });
    if (materials.materials.containsKey(-1)) {
      throw InputException.inFile(
          script.file.path(),
          "a material's number is an expression, so matfield cannot tell which it is. Write the"
              + " model with CDWRITE.");
    }
  }

  /** The shell section that gives elements their layers, if any does. */
  Optional<ArchiveMaterials.Shell> shellOf(ArchiveMesh.Attributes attributes) {
    int type = blocks.libraryType(attributes.type());
    if (ElementLibrary.hasOldLayers(type)) {
      throw InputException.inFile(
          script.file.path(),
          "a field cannot set the materials of the layered element type "
              + type
              + ". Leave type-"
              + attributes.type()
              + " out with sets.");
    }
    return Optional.ofNullable(materials.shells.get(attributes.section()))
        .filter(
            shell ->
                ElementLibrary.usesShellSection(
                    type, thirdOptions.getOrDefault(attributes.type(), 0)));
  }
}
