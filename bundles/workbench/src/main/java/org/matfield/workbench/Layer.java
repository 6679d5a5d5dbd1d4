package org.matfield.workbench;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.matfield.api.host.PropertyChange;
import org.matfield.api.spi.ModelFile;

/**
 * Values that the viewer can show.
 *
 * @param name how it lists them
 * @param title what its colour bar says
 * @param values gives one for each element of the open mesh; NaN where there is none
 */
record Layer(String name, String title, Supplier<double[]> values) {
  /** The fields of a change. */
  static List<Layer> of(PropertyChange change, String suffix, int size) {
    return change.fields().stream()
        .map(
            field ->
                new Layer(
                    field.name() + suffix, field.name(), () -> change.spread(field.name(), size)))
        .toList();
  }

  /** The values that a file holds. */
  static List<Layer> of(ModelFile file) {
    return file.values().entrySet().stream()
        .map(
            entry ->
                new Layer(
                    entry.getKey(),
                    entry.getKey(),
                    () ->
                        IntStream.range(0, file.mesh().size())
                            .mapToDouble(entry.getValue())
                            .toArray()))
        .toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
