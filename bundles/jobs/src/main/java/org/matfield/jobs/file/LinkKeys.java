package org.matfield.jobs.file;

import java.nio.file.Path;
import org.matfield.api.fit.MeasurementTable;

/** The keys of a link that names a table's columns. */
final class LinkKeys {
  static final KeyTable<MeasurementTable> LINK = new KeyTable<>(LinkKeys::link);
  static final Key<MeasurementTable, Path> FILE =
      LINK.key("file", KeyType.FILE, MeasurementTable::file);
  private static final Key<MeasurementTable, String> VALUE =
      LINK.optional("value", KeyType.TEXT, MeasurementTable::value);
  private static final Key<MeasurementTable, String> X =
      LINK.optional("x", KeyType.TEXT, MeasurementTable::x);
  private static final Key<MeasurementTable, String> Y =
      LINK.optional("y", KeyType.TEXT, MeasurementTable::y);
  private static final Key<MeasurementTable, String> Z =
      LINK.optional("z", KeyType.TEXT, MeasurementTable::z);

  private LinkKeys() {}

  private static MeasurementTable link(TableValues values) {
    return new MeasurementTable(
        FILE.require(values, "\"soundings.csv\""),
        VALUE.find(values),
        X.find(values),
        Y.find(values),
        Z.find(values));
  }
}
