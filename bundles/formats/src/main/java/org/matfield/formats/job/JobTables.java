package org.matfield.formats.job;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.matfield.api.InputException;
import org.matfield.api.model.Measurement;
import org.matfield.api.model.Normals;
import org.matfield.formats.npy.Npy;
import org.matfield.formats.text.Table;

/** Reads the tables that a job names. */
final class JobTables {
  /** The columns of measurements that are used, then those that can only be labels. */
  private static final List<String> MEASUREMENT_COLUMNS =
      List.of(
          "x",
          "y",
          "z",
          "value",
          "std",
          "id",
          "no",
          "name",
          "label",
          "borehole",
          "core",
          "sample",
          "specimen");

  private JobTables() {}

  static List<Measurement> measurements(Path file) {
    Table table = Table.withColumn(file, "value", "x, y, z, value and, if they have errors, std");
    table.otherNumericColumns(MEASUREMENT_COLUMNS).stream()
        .findFirst()
        .ifPresent(
            name -> {
              throw InputException.unknown("", "column", name, MEASUREMENT_COLUMNS)
                  .at(file.toString());
            });
    int[] columns = MEASUREMENT_COLUMNS.stream().mapToInt(table::column).toArray();
    return IntStream.range(0, table.rows())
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

  /** Test results: the only column, or the one named {@code value}. */
  static double[] results(Path file) {
    Table table = Table.ofNumbers(file, "value");
    if (table.columns() > 1 && table.column("value") < 0) {
      throw InputException.inFile(
          file,
          "the table has "
              + table.columns()
              + " columns. Name the one with the test results \"value\".");
    }
    int column = Math.max(0, table.column("value"));
    return IntStream.range(0, table.rows()).mapToDouble(row -> table.number(row, column)).toArray();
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
