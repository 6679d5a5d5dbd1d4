package org.matfield.jobs.file;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.matfield.api.InputException;
import org.matfield.api.model.Measurement;
import org.matfield.api.model.Normals;
import org.matfield.formats.npy.Npy;
import org.matfield.formats.text.Numbers;
import org.matfield.formats.text.Table;

/** Reads a table that a job names. */
final class LinkedTable {
  private static final List<String> LABELS =
      List.of("id", "no", "name", "label", "borehole", "core", "sample", "specimen");

  /** The columns of measurements that are used, then those that can only be labels. */
  private static final List<String> MEASUREMENT_COLUMNS =
      Stream.concat(Stream.of("x", "y", "z", "value", "std"), LABELS.stream()).toList();

  private final Path file;
  private final Consumer<String> warnings;

  /** A reader of one file, which tells of the rows that it leaves out. */
  LinkedTable(Path file, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
  }

  private IntStream resultRows(Table table, int column, int... others) {
    SummaryRows rows = new SummaryRows(table, column, others);
    if (!rows.summaryLines.isEmpty()) {
      warnings.accept(
          file.getFileName()
              + ": line(s) "
              + rows.summaryLines.stream().map(String::valueOf).collect(Collectors.joining(", "))
              + " hold the mean, total or scatter of the rows above, and are left out. If one is a"
              + " result, move it to the top.");
    }
    return rows.results.stream();
  }

  List<Measurement> measurements() {
    Table table = Table.withColumn(file, "value", "x, y, z, value and, if they have errors, std");
    table.otherNumericColumns(MEASUREMENT_COLUMNS).stream()
        .findFirst()
        .ifPresent(
            name -> {
              throw InputException.unknown("", "column", name, MEASUREMENT_COLUMNS)
                  .at(file.toString());
            });
    int[] columns = MEASUREMENT_COLUMNS.stream().mapToInt(table::column).toArray();
    return resultRows(table, columns[3], columns[0], columns[1], columns[2])
        .mapToObj(
            row -> {
              double std = table.isEmpty(row, columns[4]) ? 0 : table.number(row, columns[4]);
              if (std < 0) {
                throw table.error(
                    row, "std is " + std + ". Give 0 for an exact value, or a positive number.");
              }
              return new Measurement(
                  table.number(row, columns[0], Double.NaN),
                  table.number(row, columns[1], Double.NaN),
                  table.number(row, columns[2], Double.NaN),
                  table.number(row, columns[3]),
                  std);
            })
        .toList();
  }

  /** Test results: the column named {@code value}, or else the only one of numbers. */
  List<Double> results() {
    Table table = Table.ofNumbers(file, "value");
    int column = table.column("value") >= 0 ? table.column("value") : onlyColumn(table);
    return resultRows(table, column).mapToObj(row -> table.number(row, column)).toList();
  }

  private int onlyColumn(Table table) {
    int[] numeric = table.columns() == 1 ? new int[] {0} : table.numericColumns();
    int[] candidates =
        Arrays.stream(numeric)
            .filter(
                column ->
                    table.columns() == 1
                        || !(LABELS.contains(table.name(column)) || numbersTheRows(table, column)))
            .toArray();
    if (candidates.length != 1 || (table.columns() > 1 && table.name(candidates[0]).isEmpty())) {
      throw InputException.inFile(
          file,
          "the table has "
              + table.columns()
              + " columns, "
              + numeric.length
              + " of them of numbers. In a header, name the one with the test results \"value\".");
    }
    return candidates[0];
  }

  /** Whether a column counts 1, 2, 3 in the rows where it has a number. */
  private static boolean numbersTheRows(Table table, int column) {
    long[] numbers =
        IntStream.range(0, table.rows())
            .mapToObj(row -> table.cell(row, column))
            .filter(cell -> cell.matches("[-+.,\\d]+"))
            .mapToLong(Numbers::whole)
            .toArray();
    return Arrays.equals(numbers, LongStream.rangeClosed(1, numbers.length).toArray());
  }

  static Normals normals(Path file) {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".npy")) {
      return Normals.of(file.toString(), Npy.read(file));
    }
    Table table = Table.ofNumbers(file, "z1");
    double[][] rows = new double[table.rows()][];
    Arrays.setAll(
        rows,
        row ->
            IntStream.range(0, table.columns())
                .mapToDouble(column -> table.number(row, column))
                .toArray());
    return Normals.of(file.toString(), rows);
  }
}
