package org.matfield.ui;

import java.util.Locale;
import java.util.Map;
import org.matfield.api.InputException;
import org.matfield.swing.Dialogs;

/** The job file's words and messages as the dialog says them. */
final class Wording {
  private static final Map<String, String> LABELS =
      Map.of(
          "cov",
          "CoV",
          "std",
          "Std. deviation",
          "young",
          "Young's modulus",
          "poisson",
          "Poisson's ratio",
          "yield",
          "Yield stress",
          "expansion",
          "Thermal expansion",
          "conductivity",
          "Thermal conductivity",
          "matern",
          "Mat\u00e9rn",
          "",
          "None");

  private Wording() {}

  /** A key or a choice as a label. An address stays as it is typed. */
  static String label(String word) {
    return word.contains(":")
        ? word
        : LABELS.getOrDefault(
            word,
            word.isEmpty()
                ? ""
                : word.substring(0, 1).toUpperCase(Locale.ROOT)
                    + word.substring(1).replaceAll("[-_]", " "));
  }

  /** An error, after the label of its entry. */
  static String problem(String label, InputException wrong) {
    String problem =
        plain(wrong.problem().replaceFirst("^is missing\\. Add it.*", "is empty. Enter a value."));
    return label
        + (problem.matches("(?s)(is|has|have|would|takes|changes|does|cannot|and|or|ties) .*")
            ? " "
            : ": ")
        + problem;
  }

  /** Any failure that has no entry. */
  static String failure(Throwable failure) {
    return failure instanceof InputException wrong && wrong.place().isEmpty()
        ? (wrong.key().isEmpty()
            ? plain(wrong.problem())
            : problem(
                subject(wrong.key())
                    + (wrong.key().matches("field\\.[^.]+\\..+")
                        ? " of " + wrong.key().split("\\.", -1)[1]
                        : ""),
                wrong))
        : Dialogs.words(failure);
  }

  private static String subject(String key) {
    return key.equals("field")
        ? "The job"
        : key.startsWith("cross.")
            ? "The correlation between fields"
            : label(key.replaceFirst(".*\\.", ""));
  }

  /** A message without the syntax of a job file. */
  static String plain(String message) {
    return message
        .replace(" and no quotes", "")
        .replace(", the numbers without quotes", "")
        .replace("relative = true", "As a factor")
        .replaceAll("\\b(?:expansion|sampling|correlation|output|mesh)\\.(?=[a-z])", "")
        .replaceAll("\\b(\\w+) = \"([^\"]*)\"", "the $1 $2")
        .replaceAll("(?<=\\d)\\.0\\b", "");
  }
}
