package org.matfield.formats.ansys;

import java.util.List;
import java.util.Locale;

/**
 * One APDL command.
 *
 * @param fields its name in upper case, then its arguments, each without blanks round it
 * @param offset where its line starts
 */
record Command(List<String> fields, int offset) {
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
