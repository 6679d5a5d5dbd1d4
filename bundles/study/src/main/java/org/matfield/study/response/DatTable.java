package org.matfield.study.response;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.job.Response;

/**
 * One kind of table in CalculiX's {@code .dat}. Each row starts with the number of a node, element
 * or mode.
 */
final class DatTable {
  private DatTable() {}

  /** The rows of the last table whose heading, in upper case and without blanks, matches. */
  private static List<double[]> last(
      Stream<String> lines, String heading, Predicate<String> columnTitle) {
    Pattern wanted = Pattern.compile(heading);
    List<double[]> rows = new ArrayList<>();
    boolean inside = false;
    for (String line :
        (Iterable<String>) lines.map(String::strip).filter(text -> !text.isEmpty())::iterator) {
      if (line.charAt(0) == '-' || Character.isDigit(line.charAt(0)) || line.startsWith("NaN")) {
        if (inside) {
          rows.add(Stream.of(line.split("\\s+", -1)).mapToDouble(SolverText::number).toArray());
        }
      } else if (wanted.matcher(line.replace(" ", "").toUpperCase(Locale.ROOT)).matches()) {
        rows.clear();
        inside = true;
      } else {
        inside &= rows.isEmpty() && columnTitle.test(line);
      }
    }
    return rows;
  }

  /**
   * The values of a quantity over a set. If they are to be summed, a vector's magnitude is that of
   * the sum.
   */
  static double[] printed(Stream<String> lines, Response.Printed printed, boolean summed)
      throws NoResponse {
    Response.Quantity quantity = printed.quantity();
    String word =
        switch (quantity) {
          case DISPLACEMENT -> "DISPLACEMENTS";
          case REACTION -> "(FORCES|TOTALFORCE)";
          case STRESS -> "STRESSES";
          case TEMPERATURE -> "TEMPERATURES";
        };
    // The total of a set's forces follows their list, and is what is wanted only if they are
    // summed.
    List<double[]> rows =
        last(
            lines,
            (summed ? word : word.replace("|TOTALFORCE", ""))
                + "(\\(.*\\))?FORSET"
                + Pattern.quote(printed.set().replace(" ", "").toUpperCase(Locale.ROOT))
                + "ANDTIME.*",
            title -> false);
    if (rows.isEmpty()) {
      throw new NoResponse(
          "has no "
              + quantity.keyword()
              + " of the set "
              + printed.set()
              + ". Add "
              + (quantity == Response.Quantity.STRESS ? "*EL PRINT, ELSET=" : "*NODE PRINT, NSET=")
              + printed.set()
              + " with "
              + switch (quantity) {
                case DISPLACEMENT -> "U";
                case REACTION -> "RF";
                case STRESS -> "S";
                case TEMPERATURE -> "NT";
              }
              + " to the step");
    }
    int count = Math.max(1, quantity.components().size() - 1);
    int first = quantity == Response.Quantity.STRESS ? 2 : rows.get(0).length == count ? 0 : 1;
    List<double[]> tuples =
        rows.stream()
            .map(
                row ->
                    IntStream.range(first, first + count)
                        .mapToDouble(i -> i < row.length ? row[i] : Double.NaN)
                        .toArray())
            .toList();
    List<double[]> meant =
        summed && count == 3
            ? List.of(
                IntStream.range(0, 3)
                    .mapToDouble(axis -> tuples.stream().mapToDouble(tuple -> tuple[axis]).sum())
                    .toArray())
            : tuples;
    int component = quantity.components().indexOf(printed.component());
    return meant.stream()
        .mapToDouble(
            tuple ->
                count == 1
                    ? tuple[0]
                    : component > 0
                        ? tuple[component - 1]
                        : count == 3
                            ? Math.hypot(tuple[0], Math.hypot(tuple[1], tuple[2]))
                            : mises(tuple))
        .toArray();
  }

  private static double mises(double[] s) {
    return Math.sqrt(
        (Math.pow(s[0] - s[1], 2) + Math.pow(s[1] - s[2], 2) + Math.pow(s[2] - s[0], 2)) / 2
            + 3 * (s[3] * s[3] + s[4] * s[4] + s[5] * s[5]));
  }

  /**
   * A row of frequencies has the eigenvalue, then radians, then cycles. With cyclic symmetry a
   * nodal diameter comes first.
   */
  static double[] eigenvalue(Stream<String> lines, Response.Eigenvalue wanted) throws NoResponse {
    List<double[]> rows =
        last(lines, wanted.buckling() ? "BUCKLINGFACTOROUTPUT" : "EIGENVALUEOUTPUT", title -> true);
    double[] values =
        rows.stream()
            .filter(
                row ->
                    row.length >= (wanted.buckling() ? 2 : 5)
                        && row[row.length == 6 ? 1 : 0] == wanted.mode())
            .mapToDouble(row -> row[wanted.buckling() ? 1 : row.length - 2])
            .toArray();
    if (values.length == 0) {
      throw new NoResponse(
          "has no mode "
              + wanted.mode()
              + ". Ask a "
              + (wanted.buckling() ? "*BUCKLE" : "*FREQUENCY")
              + " step for at least so many");
    }
    return values;
  }
}
