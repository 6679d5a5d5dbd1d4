package org.matfield.onelab;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A ONELAB parameter, which is text or a number.
 *
 * @param name its path in Gmsh's tree, which sorts by any leading digits and hides them
 * @param help what Gmsh shows under the pointer
 * @param usual its value until the user changes it
 * @param choices the values on offer; for a number, none but those of a check box
 */
record Parameter(Kind kind, String name, String help, String usual, List<String> choices) {
  /** Each item of a message ends with this. */
  private static final String END = "\0";

  private static final String VERSION = "1.3";

  /** The kinds, as Gmsh shows them. */
  enum Kind {
    TEXT,
    FILE,
    NUMBER,
    COUNT,
    CHECK_BOX,
    /** A text that cannot be edited. */
    RESULT
  }

  /** One of Gmsh's own texts. */
  static Parameter text(String name) {
    return new Parameter(Kind.TEXT, name, "", "", List.of());
  }

  Parameter withChoices(List<String> offered) {
    return new Parameter(kind, name, help, usual, offered);
  }

  /**
   * The message that gives it a value. It marks nothing as changed, so Gmsh does not mesh again for
   * it.
   */
  String message(String value, boolean visible) {
    boolean text = kind == Kind.TEXT || kind == Kind.FILE || kind == Kind.RESULT;
    Stream<String> head =
        Stream.of(
            VERSION,
            text ? "string" : "number",
            name,
            "",
            help,
            "0",
            visible ? "1" : "0",
            kind == Kind.RESULT ? "1" : "0",
            "0",
            "0",
            "1",
            value);
    Stream<String> limits =
        text
            ? Stream.of(kind == Kind.FILE ? "file" : "generic")
            : kind == Kind.COUNT
                ? Stream.of("1", "1e8", "1", "-1")
                : Stream.of("-1e200", "1e200", "0", "-1");
    List<String> offered = kind == Kind.CHECK_BOX ? List.of("0", "1") : choices;
    return Stream.of(
            head,
            limits,
            Stream.of(Integer.toString(offered.size())),
            offered.stream(),
            text ? Stream.<String>empty() : Stream.of("0"))
        .flatMap(items -> items)
        .map(item -> item.replace(END, " ") + END)
        .collect(Collectors.joining());
  }

  /**
   * The first value in a message. It comes after a list of attributes and one of clients, each a
   * count and pairs.
   */
  static Optional<String> valueIn(String message) {
    String[] items = message.split(END, -1);
    int clients = 9 + 2 * Integer.parseInt(items[8]);
    int values = clients + 1 + 2 * Integer.parseInt(items[clients]);
    return items[values].equals("0") ? Optional.empty() : Optional.of(items[values + 1]);
  }
}
