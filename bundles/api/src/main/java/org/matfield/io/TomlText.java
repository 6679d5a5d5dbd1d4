package org.matfield.io;

import java.util.Locale;

/** Text as a TOML file spells it. */
public final class TomlText {
  private TomlText() {}

  /** A basic string. */
  public static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    text.chars()
        .forEach(
            c ->
                quoted.append(
                    c == '"' || c == '\\'
                        ? "\\" + (char) c
                        : Character.isISOControl(c)
                            ? String.format(Locale.ROOT, "\\u%04x", c)
                            : Character.toString(c)));
    return quoted.append('"').toString();
  }
}
