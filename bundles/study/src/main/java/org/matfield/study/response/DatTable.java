package org.matfield.study.response;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.job.Response;

/**
 * One kind of table in CalculiX's {@code .dat}. Each row starts with the number of a node, element
 * or mode.
 */
final class DatTable {
  /** A table: its heading in upper case and without blanks, and its rows. */
  private record Table(String heading, List<double[]> rows) {
    String time() {
      return heading.replaceFirst(".*ANDTIME", "");
    }
  }

  private DatTable() {}

  /**
   * The last two tables whose headings match. CalculiX carries a step's requests into a later
   * *FREQUENCY or *BUCKLE, and prints them there for each mode shape; those tables are passed over.
   */
  private static List<Table> last(Stream<String> lines, String heading, boolean columnTitles) {
    Pattern wanted = Pattern.compile(heading);
    List<Table> tables = new ArrayList<>();
    List<Table> ofMode = new ArrayList<>();
    boolean inMode = false;
    boolean inside = false;
    for (String line :
        (Iterable<String>) lines.map(String::strip).filter(text -> !text.isEmpty())::iterator) {
      if (line.charAt(0) == '-' || Character.isDigit(line.charAt(0)) || line.startsWith("NaN")) {
        if (inside) {
          tables
              .get(tables.size() - 1)
              .rows()
              .add(Stream.of(line.split("\\s+", -1)).mapToDouble(SolverText::number).toArray());
        }
        continue;
      }
      Table table = new Table(line.replace(" ", "").toUpperCase(Locale.ROOT), new ArrayList<>());
      if (table.heading().startsWith("EIGENVALUENUMBER")) {
        inMode = true;
        ofMode.clear();
      } else if (inMode) {
        // Nothing marks the next step, but it has another time or repeats a heading.
        inMode =
            table.heading().contains("ANDTIME")
                && !ofMode.contains(table)
                && ofMode.stream().allMatch(other -> other.time().equals(table.time()));
        ofMode.add(table);
      }
      if (!inMode && wanted.matcher(table.heading()).matches()) {
        tables.subList(0, Math.max(0, tables.size() - 1)).clear();
        inside = tables.add(table);
      } else {
        inside = inside && columnTitles && tables.get(tables.size() - 1).rows().isEmpty();
      }
    }
    return tables;
  }

  /**
   * The rows of the last of some tables of a set. The total of its forces follows their list, and
   * serves only for their sum.
   */
  private static List<double[]> rowsOf(List<Table> tables, boolean summed) throws NoResponse {
    if (tables.isEmpty()) {
      return List.of();
    }
    Table last = tables.get(tables.size() - 1);
    boolean paired = tables.size() == 2 && tables.get(0).time().equals(last.time());
    if (paired && tables.get(0).heading().equals(last.heading())) {
      throw new NoResponse(
          "has two tables for one time, such as a real and an imaginary part, or a static step and"
              + " the base of a buckling one. Read the one you want with a pattern");
    }
    if (summed || !last.heading().startsWith("TOTAL")) {
      return last.rows();
    }
    if (!paired) {
      throw new NoResponse(
          "has only the total force at the end. Use reduce = \"sum\", or remove TOTALS=ONLY");
    }
    return tables.get(0).rows();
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
    List<double[]> rows =
        rowsOf(
            last(
                lines,
                word
                    + "(\\(.*\\))?FORSET"
                    + Pattern.quote(printed.set().replace(" ", "").toUpperCase(Locale.ROOT))
                    + "ANDTIME.*",
                false),
            summed);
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
        last(lines, wanted.buckling() ? "BUCKLINGFACTOROUTPUT" : "EIGENVALUEOUTPUT", true).stream()
            .reduce((earlier, later) -> later)
            .map(Table::rows)
            .orElse(List.of());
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
