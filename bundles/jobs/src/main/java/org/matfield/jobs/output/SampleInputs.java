package org.matfield.jobs.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.matfield.api.field.Sample;
import org.matfield.api.model.FieldModel;

/**
 * What a sample's files were written from.
 *
 * @param fingerprint for a point that a search chose, a number that tells it from any other;
 *     otherwise 0
 * @param variables the random variables' values, in the job's order
 */
public record SampleInputs(double fingerprint, Map<String, Double> variables) {
  static SampleInputs of(Sample sample, FieldModel model, double fingerprint) {
    Map<String, Double> values = new LinkedHashMap<>();
    model
        .randomVariables()
        .forEach(variable -> values.put(variable.name(), sample.value(variable.name())));
    return new SampleInputs(fingerprint, values);
  }

  /** The fingerprint, a name and a value for each variable, and a closing word; a line each. */
  String text() {
    return fingerprint + "\n" + SolveResult.lines(variables) + "end\n";
  }

  /** Those in a text, unless that is damaged. */
  static Optional<SampleInputs> parse(String text) {
    List<String> lines = text.lines().toList();
    try {
      return lines.size() < 2 || !lines.get(lines.size() - 1).equals("end")
          ? Optional.empty()
          : Optional.of(
              new SampleInputs(
                  Double.parseDouble(lines.get(0)),
                  SolveResult.valuesIn(lines.subList(1, lines.size() - 1))));
    } catch (NumberFormatException damaged) {
      return Optional.empty();
    }
  }
}
