package org.matfield.formats.ansys;

import java.util.Optional;

/** The numbers from a first to a last, in steps. */
record NumberRange(long first, long last, long step) {
  /** The range of a resolved ESEL, if it can be told. */
  static Optional<NumberRange> selectedBy(Command command) {
    double first = Script.literal(command, 4);
    double last = command.argument(5).isEmpty() ? first : Script.literal(command, 5);
    double step = Script.literal(command, 6);
    return Double.isNaN(first + last + step)
        ? Optional.empty()
        : Optional.of(
            new NumberRange(Math.round(first), Math.round(last), Math.max(1, Math.round(step))));
  }

  boolean contains(long number) {
    return number >= first && number <= last && (number - first) % step == 0;
  }
}
