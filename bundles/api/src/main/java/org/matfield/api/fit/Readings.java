package org.matfield.api.fit;

import java.util.List;
import org.matfield.api.model.Measurement;

/**
 * What a table holds.
 *
 * @param table the table, with every column that was used named
 * @param measurements its rows, without the void ones
 * @param warnings what was left out or assumed
 */
public record Readings(
    MeasurementTable table, List<Measurement> measurements, List<String> warnings) {
  /** Copies the lists. */
  public Readings {
    measurements = List.copyOf(measurements);
    warnings = List.copyOf(warnings);
  }
}
