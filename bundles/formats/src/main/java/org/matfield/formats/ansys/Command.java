package org.matfield.formats.ansys;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * One APDL command.
 *
 * @param fields its name in upper case, then its arguments, each without blanks round it
 * @param offset where it starts: at its line's start, or after a dollar sign
 * @param end where the next command or line starts
 */
record Command(List<String> fields, int offset, int end) {
  /** The same place with other fields. */
  Command with(List<String> others) {
    return new Command(others, offset, end);
  }

  /** Its text. */
  String text() {
    return String.join(",", fields);
  }

  /** Whether it is one of some commands. */
  boolean isAny(String... names) {
    return Stream.of(names).anyMatch(this::is);
  }

  /** The first four letters of an argument in upper case, which are all that count of a label. */
  String label(int index) {
    return word(index).substring(0, Math.min(4, word(index).length()));
  }

  String name() {
    return fields.get(0);
  }

  /** Whether it is the given command, which APDL lets one shorten to four letters. */
  boolean is(String full) {
    return name().equals(full) || (name().length() >= 4 && full.startsWith(name()));
  }

  /** An argument, counted from 1; blank if it is left out. */
  String argument(int index) {
    return index < fields.size() ? fields.get(index) : "";
  }

  /** An argument in upper case. */
  String word(int index) {
    return argument(index).toUpperCase(Locale.ROOT);
  }

  /** Whether it has the form that CDWRITE gives it, with a release as its first argument. */
  boolean isArchived() {
    return word(1).matches("R5\\.\\d|UNBL");
  }
}
