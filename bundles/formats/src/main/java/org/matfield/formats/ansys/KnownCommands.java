package org.matfield.formats.ansys;

import java.util.NavigableSet;
import java.util.TreeSet;
import org.matfield.formats.text.WordList;

/** The APDL commands that are harmless to the copies, or that are dealt with. */
final class KnownCommands {
  private static final NavigableSet<String> NAMES =
      new TreeSet<>(WordList.read(KnownCommands.class, "harmless-commands.txt"));

  private KnownCommands() {}

  /** Whether a command, perhaps shortened, is one of them. A label is. */
  static boolean contains(Command command) {
    String full = NAMES.ceiling(command.name());
    return command.name().isEmpty()
        || command.name().startsWith(":")
        || (full != null && command.is(full));
  }
}
