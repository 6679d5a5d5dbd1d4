package org.matfield.api.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A table of measurements, and the names of its columns where they are not {@code value}, {@code
 * x}, {@code y} and {@code z}. A coordinate may also be {@code -depth} for the negative of a
 * column, or {@code level-depth} for the difference of two.
 *
 * @param file the table
 * @param value the measured property
 * @param x the first coordinate
 * @param y the second
 * @param z the third
 */
public record MeasurementTable(
    Path file, Optional<String> value, Optional<String> x, Optional<String> y, Optional<String> z) {
  /** A table whose columns are found by their names. */
  public static MeasurementTable of(Path file) {
    return new MeasurementTable(
        file, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
  }

  /** A copy that names the column of values. */
  public MeasurementTable withValue(String column) {
    return new MeasurementTable(file, Optional.of(column), x, y, z);
  }

  /** The column named for an axis, from 0. */
  public Optional<String> coordinate(int axis) {
    return List.of(x, y, z).get(axis);
  }
}
