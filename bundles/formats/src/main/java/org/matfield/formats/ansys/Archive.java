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
          "MPCHG", "MPCOPY", "MPREAD", "MPDRES", "MPTGEN", "MPTRES", "MPAMOD", "TBCOPY", "TBMODIF");

  final Script script;
  final ArchiveMesh blocks;
  final ArchiveMaterials materials;
  final Mesh mesh;
  final List<String> notes = new ArrayList<>();

  /** The offset of the line that starts the solution, or of the file's end. */
  private int modelEnd;

  private final Map<Integer, Integer> thirdOptions = new HashMap<>();

  /** The offset of the first SAVE after the model is complete. */
  private int saved = Integer.MAX_VALUE;

  /** How many conditions, loops and macros enclose the current command. */
  private int depth;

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
      follow(next.get());
    }
    mesh = blocks.build();
    notes.addAll(blocks.notes());
    IntStream.range(0, mesh.size())
        .forEach(element -> materials.reserve(blocks.attributesOf(element).material()));
  }

  private void follow(Command command) {
    boolean solved = command.offset() > modelEnd;
    if (command.is("*DO")
        || command.is("*DOWHILE")
        || command.is("*CREATE")
        || (command.is("*IF") && command.fields().stream().anyMatch("THEN"::equalsIgnoreCase))) {
      depth++;
    } else if (command.name().startsWith("*END")) {
      depth = Math.max(0, depth - 1);
    } else if (Stream.of("/SOLUTION", "SOLVE", "/EOF", "/EXIT").anyMatch(command::is)
        && blocks.isStarted()) {
      if (depth == 0) {
        modelEnd = Math.min(modelEnd, command.offset());
      } else if (!solved && command.name().contains("SOL")) {
        materials.doubtAll(command);
      }
    } else if (command.is("SAVE") && depth == 0 && blocks.isStarted()) {
      saved = Math.min(saved, command.offset());
    } else if (CHANGING.stream().anyMatch(command::is)
        || (command.is("EMODIF") && command.word(2).matches("MAT|SECN.*"))
        || (solved && command.is("ESEL") && command.word(2).matches("MAT|SEC.*"))) {
      materials.doubtAll(command);
    } else if (materials.read(command, solved || depth > 0)) {
      saved = Integer.MAX_VALUE;
    } else if (!solved || command.is("EBLOCK")) {
      read(command);
    }
  }

  private void read(Command command) {
    if (!global && (command.is("N") || command.is("NBLOCK"))) {
      throw script.error(
          command.offset(),
          "these nodes come while a local coordinate system is active. If they are global, put"
              + " CSYS,0 above them.");
    }
    boolean modifies = command.is("EMODIF") && !command.word(2).matches("REAL|ESYS");
    if (modifies
        || MESHING.stream().anyMatch(command::is)
        || (command.is("NUMOFF") && blocks.isStarted())) {
      throw refusal(command);
    } else if (command.is("NBLOCK")) {
      blocks.readNodes();
    } else if (command.is("EBLOCK")) {
      modelEnd = script.file.bytes().length;
      saved = Integer.MAX_VALUE;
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

  /** Where the random materials must be in place: before the model is solved, saved or left. */
  int modelEnd() {
    return Math.min(modelEnd, saved);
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
