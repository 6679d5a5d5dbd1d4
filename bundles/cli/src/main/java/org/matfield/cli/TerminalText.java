package org.matfield.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.matfield.api.field.DesignReport;
import org.matfield.api.field.ExpansionReport;
import org.matfield.api.job.JobReport;
import org.matfield.api.model.Sampling;
import org.matfield.api.spi.GroupingError;

/** Numbers and reports in words for a terminal. */
final class TerminalText {
  private TerminalText() {}

  static void row(PrintWriter out, String label, String text) {
    out.println(label + " ".repeat(Math.max(1, 19 - label.length())) + text);
  }

  static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  static String number(double value, int digits) {
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) >= 1e-5 && Math.abs(value) < 1e12
        ? rounded.toPlainString()
        : rounded.toString().toLowerCase(Locale.ROOT);
  }

  static String percent(double share) {
    return number(100 * share, 4) + "%";
  }

  static String bytes(long bytes) {
    return bytes >= 1e9
        ? number(bytes / 1e9, 2) + " GB"
        : bytes >= 1e6 ? number(bytes / 1e6, 2) + " MB" : number(bytes / 1e3, 2) + " kB";
  }

  static void warnings(PrintWriter err, List<String> warnings) {
    warnings.forEach(warning -> err.println("warning: " + warning));
    err.flush();
  }

  /** The rows that a plan and a finished run have in common. */
  static void report(PrintWriter out, JobReport report) {
    ExpansionReport expansion = report.expansion();
    row(out, "Elements", count(report.elements()));
    row(
        out,
        "Fields",
        report.job().model().fields().stream()
            .map(field -> field.name() + " (" + field.marginal().distribution() + ")")
            .collect(Collectors.joining(", ")));
    if (!report.job().model().randomVariables().isEmpty()) {
      row(
          out,
          "Random variables",
          report.job().model().randomVariables().stream()
              .map(variable -> variable.name() + " (" + variable.marginal().distribution() + ")")
              .collect(Collectors.joining(", ")));
    }
    row(
        out,
        "KL modes",
        count(expansion.modes())
            + " ("
            + expansion.method().keyword()
            + ", "
            + expansion.solver()
            + ")");
    row(
        out,
        "Variance held",
        percent(expansion.capturedVariance())
            + (expansion.capturedVariance() > 1 - 1e-9
                ? ""
                : switch (expansion.remainder()) {
                  case SAMPLE -> "; the rest is drawn at random";
                  case DROP -> "; the rest is dropped";
                  case RESCALE, AUTO -> "; each element's variance is restored";
                }));
    row(
        out,
        "Correlation error",
        number(expansion.correlationError(), 2)
            + " (tolerance "
            + number(report.job().model().expansion().tolerance(), 6)
            + ")");
    if (!expansion.spectrumErrors().isEmpty()) {
      row(
          out,
          "Spectrum error",
          expansion.spectrumErrors().stream()
              .map(error -> number(error, 2))
              .collect(Collectors.joining(", then ")));
    }
    Sampling sampling = report.job().sampling();
    DesignReport design = report.design();
    row(
        out,
        "Samples",
        (report.samples() < sampling.samples() ? count(report.samples()) + " of " : "")
            + sampling(sampling));
    if (design.exactVariables() > 0) {
      row(
          out,
          "Preconditioning",
          "exact for "
              + count(design.exactVariables())
              + " of "
              + count(expansion.variables())
              + " variables, "
              + percent(design.exactVariance())
              + " of the variance");
    }
    for (GroupingError error : report.grouping()) {
      row(
          out,
          "Grouping error",
          error.field()
              + ": "
              + percent(error.rms())
              + " of its standard deviation (root mean square), at most "
              + percent(error.largest()));
    }
  }

  static String sampling(Sampling sampling) {
    boolean orthogonal = sampling.design() == Sampling.Design.ORTHOGONAL;
    boolean pairs =
        (orthogonal || sampling.design() == Sampling.Design.MIRRORED)
            && sampling.samples() > sampling.batches();
    return count(sampling.samples())
        + (pairs
            ? " in " + (orthogonal ? "orthogonal " : "") + "antithetic pairs"
            : sampling.samples() > 1 ? ", sampling design " + sampling.design().keyword() : "")
        + (sampling.batches() > 1 ? ", in " + count(sampling.batches()) + " batches" : "")
        + ", seed "
        + sampling.seed();
  }

  /**
   * Escapes all of some TOML but printable ASCII, which reads the same in whatever encoding a shell
   * saves it.
   */
  static String inAscii(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                c >= ' ' && c < 127
                    ? Character.toString(c)
                    : String.format(Locale.ROOT, "\\U%08x", c))
        .collect(Collectors.joining());
  }
}
