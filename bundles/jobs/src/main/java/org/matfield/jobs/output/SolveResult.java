package org.matfield.jobs.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.matfield.api.model.Keyword;

/**
 * How a sample's solve ended.
 *
 * @param status in a word
 * @param reason why it failed; empty if it did not
 * @param values the responses by name
 */
public record SolveResult(Status status, String reason, Map<String, Double> values) {
  /** The words of {@code responses.csv}. */
  public enum Status implements Keyword {
    /** Every response was read. */
    OK,
    /** The solver failed, or a response was missing. */
    FAILED,
    /** The solver was ended for taking too long. */
    TIMEOUT
  }

  /** A failure. */
  public static SolveResult failed(String reason) {
    return new SolveResult(Status.FAILED, reason, Map.of());
  }

  /** Whether every response was read. */
  public boolean isOk() {
    return status == Status.OK;
  }

  /**
   * The status, the reason, a name and a value for each response, and a closing word; a line each.
   */
  String text() {
    return status.keyword()
        + "\n"
        + reason.replaceAll("\\R", " ")
        + "\n"
        + values.entrySet().stream()
            .map(entry -> entry.getKey() + " " + entry.getValue() + "\n")
            .collect(Collectors.joining())
        + "end\n";
  }

  /** The result in a text, unless that is damaged. */
  static Optional<SolveResult> parse(String text) {
    List<String> lines = text.lines().toList();
    if (lines.size() < 3 || !lines.get(lines.size() - 1).equals("end")) {
      return Optional.empty();
    }
    try {
      Map<String, Double> values = new LinkedHashMap<>();
      lines
          .subList(2, lines.size() - 1)
          .forEach(
              line ->
                  values.put(
                      line.replaceFirst(" .*", ""), Double.valueOf(line.replaceFirst(".* ", ""))));
      return Optional.of(
          new SolveResult(
              Status.valueOf(lines.get(0).toUpperCase(Locale.ROOT)), lines.get(1), values));
    } catch (IllegalArgumentException damaged) {
      return Optional.empty();
    }
  }
}
