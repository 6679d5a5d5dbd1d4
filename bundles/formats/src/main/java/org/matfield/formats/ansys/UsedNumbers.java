package org.matfield.formats.ansys;

import java.util.Optional;

/**
 * The numbers of materials and sections that a file uses for anything, which the copies must not
 * take.
 */
final class UsedNumbers {
  private int highest;
  private Optional<Command> unknown = Optional.empty();

  /** Takes note of a number. */
  void reserve(int number) {
    highest = Math.max(highest, number);
  }

  /** Takes note of a command's number, which is negative if it cannot be told, and returns it. */
  int reserve(int number, Command command) {
    reserve(number);
    unknown = number < 0 && unknown.isEmpty() ? Optional.of(command) : unknown;
    return number;
  }

  int highest() {
    return highest;
  }

  /** The first command whose number cannot be told. */
  Optional<Command> unknown() {
    return unknown;
  }
}
