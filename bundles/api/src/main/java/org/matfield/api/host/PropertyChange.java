package org.matfield.api.host;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.matfield.api.field.Sample;
import org.matfield.api.job.Job;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Field;

/**
 * New properties for some elements.
 *
 * @param job the job that gives the same values without the host. Each of its fields names the
 *     property that it sets, and whether its values are factors
 * @param elements the elements; {@link Mesh#sourceIndex} gives each one's index in the host's mesh
 * @param sample each field's value at each of those, or NaN where the field does not apply
 */
public record PropertyChange(Job job, Mesh elements, Sample sample) {
  /** The sample's fields: the job's, with one for each independent ply. */
  public List<Field> fields() {
    return job.model().forPliesOf(elements).fields();
  }

  /** A few words for an undo menu. */
  public String description() {
    return "random "
        + job.model().fields().stream().map(Field::name).collect(Collectors.joining(", "))
        + ", sample "
        + sample.number();
  }

  /**
   * A field's values by the indices of the host's mesh of the given size; NaN where nothing
   * changes.
   */
  public double[] spread(String field, int size) {
    double[] own = sample.values(field);
    double[] all = new double[size];
    Arrays.fill(all, Double.NaN);
    for (int element = 0; element < own.length; element++) {
      all[elements.sourceIndex(element)] = own[element];
    }
    return all;
  }
}
