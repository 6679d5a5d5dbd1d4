package org.matfield.report;

import java.util.List;
import java.util.stream.Collectors;

/** Builds a page. Every text is escaped, so a user's names stay text. */
final class Html {
  private final StringBuilder page = new StringBuilder();

  static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** Appends markup of our own. */
  Html markup(String markup) {
    page.append(markup).append('\n');
    return this;
  }

  Html element(String tag, String text) {
    return markup("<" + tag + ">" + escaped(text) + "</" + tag + ">");
  }

  /** Appends a table, with a header unless that is empty. */
  Html table(List<String> header, List<List<String>> rows) {
    markup("<table>");
    if (!header.isEmpty()) {
      markup(row("th", header));
    }
    rows.forEach(cells -> markup(row("td", cells)));
    return markup("</table>");
  }

  private static String row(String tag, List<String> cells) {
    return cells.stream()
        .map(cell -> "<" + tag + ">" + escaped(cell) + "</" + tag + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>"));
  }

  Html figure(String markup, String caption) {
    return markup(
        "<figure>" + markup + "<figcaption>" + escaped(caption) + "</figcaption></figure>");
  }

  Html warnings(List<String> warnings) {
    warnings.forEach(warning -> markup("<p class=\"warning\">" + escaped(warning) + "</p>"));
    return this;
  }

  String text() {
    return page.toString();
  }
}
