package org.matfield.report;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Builds a page. Every text is escaped, so a user's names stay text. */
final class Html {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">\
      """;

  private static final String STYLE =
      """
      body { font: 15px/1.45 system-ui, sans-serif; color: #1f2328; max-width: 920px; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }
      h1 { font-size: 1.6em; margin-bottom: .4em }
      h2 { font-size: 1.15em; margin: 1.6em 0 .6em; padding-bottom: .2em; border-bottom: 1px solid #d0d7de }
      table { border-collapse: collapse; margin: .8em 0; font-variant-numeric: tabular-nums }
      th, td { text-align: left; vertical-align: top; padding: .25em 1.4em .25em 0; border-bottom: 1px solid #eaeef2; overflow-wrap: break-word }
      td:first-child { color: #57606a; white-space: nowrap }
      .row { display: flex; flex-wrap: wrap; gap: .8em 1.4em; justify-content: center; margin: .8em 0 }
      .row > * { flex: 1 1 200px; max-width: 450px; margin: 0 }
      img, svg { display: block; width: 100% }
      svg { font-size: 12px; fill: #424a53 }
      .bar { max-width: 520px; margin: 0 auto }
      figcaption, footer { font-size: .85em; color: #57606a; text-align: center }
      footer { margin-top: 3em }
      .warning { background: #fff8e6; border-left: 4px solid #d4a72c; padding: .5em .8em }
      @media print { body { margin: 0 } section, figure, tr { break-inside: avoid } }
      """;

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

  /** A page with its title and style. */
  static Html titled(String title) {
    return new Html()
        .markup(HEAD)
        .element("title", title)
        .markup("<style>\n" + STYLE + "</style>\n</head>\n<body>")
        .element("h1", title);
  }

  /** Ends the page, with a remark after our version. */
  Html footer(String remark) {
    return element(
            "footer",
            "Made by matfield "
                + Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "")
                + ". "
                + remark)
        .markup("</body>\n</html>");
  }
}
