package org.matfield.cli;

import java.io.PrintWriter;
import java.util.Locale;

/** Prints JSON that reads the same in any terminal's encoding. */
final class Json {
  private Json() {}

  static void print(PrintWriter out, String json) {
    json.strip()
        .chars()
        .forEach(
            c ->
                out.print(
                    c < 127 ? Character.toString(c) : String.format(Locale.ROOT, "\\u%04x", c)));
    out.println();
  }
}
