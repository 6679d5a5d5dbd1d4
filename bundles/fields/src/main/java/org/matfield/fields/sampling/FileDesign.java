package org.matfield.fields.sampling;

import java.util.List;
import org.matfield.api.InputException;
import org.matfield.api.field.DesignReport;
import org.matfield.api.model.Normals;
import org.matfield.api.model.Sampling;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Matrix;

/** The caller's own table of standard normals. */
final class FileDesign extends SamplingDesign {
  private final Normals table;

  FileDesign(Sampling sampling) {
    super(sampling);
    table = sampling.normals().orElseThrow();
  }

  @Override
  boolean suitsBatchOf(int samples) {
    return false;
  }

  @Override
  Batch batch(int draw, int variables, Backend backend) {
    return rows -> {
      Matrix given = new Matrix(rows.length, variables);
      for (int i = 0; i < rows.length; i++) {
        given.setRow(i, table.row(batchOf(draw) * batchSize + rows[i]));
      }
      return given;
    };
  }

  @Override
  DesignReport report(double[] shares) {
    if (table.variables() != shares.length) {
      throw InputException.atKey(
          "sampling.file",
          table.source()
              + " has "
              + table.variables()
              + " columns, but this field has "
              + shares.length
              + " variables. Give a column for each, or fix their number with expansion.modes.");
    }
    return super.report(shares);
  }

  @Override
  List<String> intervalWarnings(int exact) {
    return sampling.batches() > 1
        ? List.of()
        : List.of(
            "The intervals take the file's rows as independent. If they are several independent"
                + " designs, give their number as sampling.batches.");
  }
}
