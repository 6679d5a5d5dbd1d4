package org.matfield.formats.ansys;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.matfield.formats.deck.DeckEdit;
import org.matfield.formats.deck.SideFiles;
import org.matfield.formats.text.TextFile;

/** The other files that a script reads, and what the scripts among them do. */
final class InputFiles {
  /**
   * Where a command names a file: the argument of its name, which that of its extension follows.
   */
  private record Naming(String command, int name, String extension) {}

  private static final List<Naming> READERS =
      List.of(
          new Naming("/INPUT", 1, ""),
          new Naming("*ULIB", 1, ""),
          new Naming("MPREAD", 1, "MP"),
          new Naming("SECREAD", 1, "SECT"),
          new Naming("PARRES", 2, "PARM"),
          new Naming("RESUME", 1, "db"),
          new Naming("LDREAD", 6, "rst"),
          new Naming("UPGEOM", 4, "rst"),
          new Naming("*TREAD", 2, ""),
          new Naming("*VREAD", 2, ""),
          new Naming("*SREAD", 2, ""),
          new Naming("OCREAD", 1, ""),
          new Naming("INISTATE", 2, "ist"));
  private static final List<Naming> WRITERS =
      List.of(
          new Naming("*CREATE", 1, ""),
          new Naming("*CFOPEN", 1, ""),
          new Naming("/OUTPUT", 1, ""),
          new Naming("PARSAV", 2, ""),
          new Naming("SAVE", 1, ""),
          new Naming("/FILNAME", 1, ""),
          new Naming("/COPY", 4, ""),
          new Naming("/RENAME", 4, ""),
          new Naming("SECWRITE", 1, ""));

  /**
   * A file that is read, and the command of the main file that can be made to name it without its
   * folder.
   */
  private record Need(String path, Optional<Command> command, Naming naming) {}

  private final SideFiles finder;
  private final List<Need> needs = new ArrayList<>();
  private final Set<String> written = new HashSet<>();
  private final Set<String> created = new HashSet<>();
  private final Set<String> seen = new HashSet<>();
  private final Set<Path> entered = new HashSet<>();

  InputFiles(Path deck) {
    finder = new SideFiles(deck);
  }

  private static String text(Command command, int index) {
    return command.argument(index).replace("'", "");
  }

  /** Whether the script has written a macro of a command's name. */
  boolean isOwnMacro(Command command) {
    return written.contains(command.name());
  }

  /** Whether a macro's commands stand in the script, between *CREATE and *END. */
  boolean isCreated(String name) {
    return created.contains(name.replace("'", "").replaceFirst("\\.MAC$", ""));
  }

  /** What the user should know about files that are not copied. */
  List<String> notes() {
    return seen.contains("LSSOLVE") && !seen.contains("LSWRITE")
        ? List.of(
            "LSSOLVE or LSREAD reads load step files, such as file.s01, which the samples' folders"
                + " will lack. Put the commands that write them into the model.")
        : List.of();
  }

  /** Whether a command is known, or runs a macro that is searched. */
  boolean isUnderstood(Command command) {
    return KnownCommands.contains(command)
        || isOwnMacro(command)
        || needOf(command, false).isPresent();
  }

  /**
   * Takes note of a command of the main file, and returns the commands of any scripts that it runs.
   */
  List<Command> see(Command command) {
    entered.clear();
    return see(command, true);
  }

  private List<Command> see(Command command, boolean main) {
    WRITERS.stream()
        .filter(naming -> command.is(naming.command()))
        .forEach(naming -> written.add(text(command, naming.name()).toUpperCase(Locale.ROOT)));
    if (command.is("*CREATE")) {
      created.add(command.word(1).replace("'", ""));
    }
    Stream.of("LSSOLVE", "LSREAD", "LSWRITE", "*ULIB")
        .filter(command::is)
        .forEach(name -> seen.add(name.replace("READ", "SOLVE")));
    Optional<Need> need = needOf(command, main);
    need.ifPresent(needs::add);
    Optional<Path> run =
        need.filter(found -> found.naming().command().matches("/INPUT|\\*USE"))
            .flatMap(found -> finder.find(found.path()));
    List<Command> commands = new ArrayList<>();
    if (run.isPresent() && entered.add(run.get().normalize())) {
      Script script = new Script(TextFile.read(run.get()));
      for (Optional<Command> next = script.nextCommand();
          next.isPresent();
          next = script.nextCommand()) {
        commands.add(next.get());
        commands.addAll(see(next.get(), false));
      }
    }
    return commands;
  }

  private Optional<Need> needOf(Command command, boolean main) {
    Optional<Command> own = Optional.of(command).filter(same -> main);
    if (command.is("*USE") || !KnownCommands.contains(command)) {
      boolean named = command.is("*USE");
      return Stream.of(
              named ? text(command, 1) : command.name().toLowerCase(Locale.ROOT) + ".mac",
              named ? "" : command.name() + ".MAC")
          .filter(
              path ->
                  !path.isEmpty()
                      && !written.contains(
                          path.toUpperCase(Locale.ROOT).replaceFirst("\\.MAC$", ""))
                      && ((named && !seen.contains("*ULIB")) || finder.find(path).isPresent()))
          .findFirst()
          .map(path -> new Need(path, own.filter(same -> named), new Naming("*USE", 1, "")));
    }
    return READERS.stream()
        .filter(
            naming ->
                command.is(naming.command())
                    && (!command.is("INISTATE") || command.label(1).equals("READ")))
        .filter(
            naming ->
                !text(command, naming.name()).isEmpty()
                    && !written.contains(text(command, naming.name()).toUpperCase(Locale.ROOT)))
        .findFirst()
        .map(naming -> new Need(pathOf(command, naming), own, naming));
  }

  private String pathOf(Command command, Naming naming) {
    String folder = command.isAny("/INPUT", "INISTATE") ? text(command, naming.name() + 2) : "";
    String stem =
        (folder.isEmpty() ? "" : folder.replaceFirst("[/\\\\]?$", "/"))
            + text(command, naming.name());
    String given = text(command, naming.name() + 1);
    List<String> paths =
        Stream.of(given.isEmpty() ? naming.extension() : given)
            .flatMap(extension -> Stream.of(extension, extension.toLowerCase(Locale.ROOT), given))
            .map(extension -> stem + (extension.isEmpty() ? "" : "." + extension))
            .toList();
    return paths.stream()
        .filter(path -> finder.find(path).isPresent())
        .findFirst()
        .orElse(paths.get(0));
  }

  /**
   * Adds the files to a sample's, and returns the edits that take the folders out of their names.
   */
  List<DeckEdit> copyTo(SideFiles files) {
    List<DeckEdit> edits = new ArrayList<>();
    for (Need need : needs) {
      if (files.add(need.path(), "")) {
        need.command()
            .ifPresentOrElse(
                command ->
                    edits.add(
                        new DeckEdit(
                            command.offset(),
                            command.end(),
                            layout -> layout.line(withoutFolder(command, need.naming())))),
                () -> files.warnOfMissing(need.path()));
      }
    }
    return edits;
  }

  private static String withoutFolder(Command command, Naming naming) {
    List<String> fields = new ArrayList<>(command.fields());
    fields.set(naming.name(), fields.get(naming.name()).replaceFirst("(?s)^('?).*[/\\\\]", "$1"));
    if (command.isAny("/INPUT", "INISTATE") && fields.size() > naming.name() + 2) {
      fields.set(naming.name() + 2, "");
    }
    return new String(String.join(",", fields).getBytes(UTF_8), ISO_8859_1);
  }
}
