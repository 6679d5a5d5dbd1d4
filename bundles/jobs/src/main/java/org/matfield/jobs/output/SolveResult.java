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
    TIMEOUT,
    /** The structure failed, which is a result. */
    COLLAPSED
  }

  /** A failure. */
  public static SolveResult failed(String reason) {
    return new SolveResult(Status.FAILED, reason, Map.of());
  }

  /** Whether the solve gave a result, and so is not repeated. */
  public boolean isAnswer() {
    return status == Status.OK || status == Status.COLLAPSED;
  }

  /**
   * A response: NaN if the solve failed, and the given number if a collapse left it without a
   * value.
   */
  public double value(String response, double ifCollapsed) {
    return values.getOrDefault(response, status == Status.COLLAPSED ? ifCollapsed : Double.NaN);
  }

  /**
   * The status, the reason, a name and a value for each response, and a closing word; a line each.
   */
  String text() {
    return status.keyword() + "\n" + reason.replaceAll("\\R", " ") + "\n" + lines(values) + "end\n";
  }

  static String lines(Map<String, Double> values) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + " " + entry.getValue() + "\n")
        .collect(Collectors.joining());
  }

  static Map<String, Double> valuesIn(List<String> lines) {
    Map<String, Double> values = new LinkedHashMap<>();
    lines.forEach(
        line ->
            values.put(line.replaceFirst(" .*", ""), Double.valueOf(line.replaceFirst(".* ", ""))));
    return values;
  }

  /** The result in a text, unless that is damaged. */
  static Optional<SolveResult> parse(String text) {
    List<String> lines = text.lines().toList();
    if (lines.size() < 3 || !lines.get(lines.size() - 1).equals("end")) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          new SolveResult(
              Status.valueOf(lines.get(0).toUpperCase(Locale.ROOT)),
              lines.get(1),
              valuesIn(lines.subList(2, lines.size() - 1))));
    } catch (IllegalArgumentException damaged) {
      return Optional.empty();
    }
  }
}
