package org.matfield.formats.ansys;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** The conditions, loops, jumps and macros that enclose a command. None is evaluated. */
final class ControlFlow {
  private enum Block {
    CONDITION,
    LOOP,
    MACRO
  }

  private final Deque<Block> open = new ArrayDeque<>();

  /** The labels that a jump has named and that are still to come. */
  private final Set<String> labels = new HashSet<>();

  static boolean opensLoop(Command command) {
    return command.isAny("*DO", "*DOWHILE");
  }

  /** Takes note of a command, after it has been dealt with. */
  void see(Command command) {
    if (opensLoop(command)) {
      open.push(Block.LOOP);
    } else if (command.is("*CREATE")) {
      open.push(Block.MACRO);
    } else if (command.is("*IF") && command.fields().stream().anyMatch("THEN"::equalsIgnoreCase)) {
      open.push(Block.CONDITION);
    } else if (command.isAny("*IF", "*GO")) {
      IntStream.range(1, command.fields().size())
          .mapToObj(command::word)
          .filter(word -> word.startsWith(":"))
          .forEach(labels::add);
    } else if (command.name().startsWith("*END")) {
      open.poll();
    } else {
      labels.remove(command.name());
    }
  }

  /** Whether the command may run never, or several times. */
  boolean isConditional() {
    return !open.isEmpty() || !labels.isEmpty();
  }

  /** Whether it is in a macro that the file writes, and so may run at any later time. */
  boolean isDeferred() {
    return open.contains(Block.MACRO);
  }
}
