package org.matfield.study.response;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads from CalculiX's {@code .sta} file how far the deck's last step came. That is 0 if the step
 * never converged, or never began.
 */
final class LoadFactorReader implements ResponseReader {
  /**
   * Step, increment, attempt (with U if it did not converge), iterations, total time and step time.
   */
  private static final Pattern INCREMENT =
      Pattern.compile("\\s*(\\d{1,9})\\s+\\d+\\s+\\d+(U?)\\s+\\d+\\s+\\S+\\s+(\\S+).*");

  @Override
  public String usualFile() {
    return "{stem}.sta";
  }

  @Override
  public double[] numbers(Stream<String> lines, Path file) throws NoResponse, IOException {
    List<Matcher> increments = lines.map(INCREMENT::matcher).filter(Matcher::matches).toList();
    if (increments.isEmpty()) {
      throw new NoResponse(
          "lists no increment. Apply the load in a *STATIC step of several increments");
    }
    long last =
        Math.max(
            steps(
                file.resolveSibling(
                    String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + ".inp")),
            Integer.parseInt(increments.get(increments.size() - 1).group(1)));
    return new double[] {
      increments.stream()
          .filter(row -> Integer.parseInt(row.group(1)) == last && row.group(2).isEmpty())
          .mapToDouble(row -> SolverText.number(row.group(3)))
          .reduce(0, (earlier, later) -> later)
    };
  }

  private static long steps(Path deck) throws IOException {
    if (!Files.isRegularFile(deck)) {
      return 0;
    }
    try (Stream<String> lines = SolverText.lines(deck)) {
      return lines
          .filter(Pattern.compile("(?i)\\s*\\*\\s*STEP\\s*(,.*)?").asMatchPredicate())
          .count();
    }
  }
}
