package org.matfield.fields.expansion;

import java.util.List;
import java.util.Set;
import org.matfield.api.model.Cross;
import org.matfield.fields.covariance.JointCovariance;
import org.matfield.fields.marginal.HermiteSeries;

/**
 * Fields that cross-correlations tie together, ready to be expanded.
 *
 * @param names the fields' names
 * @param crosses the job's entries that tie them
 * @param covariance that of their Gaussian fields
 * @param observations what has been measured of them
 * @param localSeries by field: for a marginal whose shape changes from place to place, its series
 *     at a site
 */
public record Group(
    List<String> names,
    List<Cross> crosses,
    JointCovariance covariance,
    List<Observation> observations,
    List<LocalSeries> localSeries) {
  /** A field's marginal at each site. */
  public interface LocalSeries {
    /** Whether it changes in more than location and scale. */
    boolean varies();

    /** Its series at a site. */
    HermiteSeries at(int site);
  }

  /** The job key of the entry for two fields. */
  String crossKey(int first, int second) {
    Set<String> pair = Set.of(names.get(first), names.get(second));
    return crosses.stream()
        .filter(cross -> pair.equals(Set.of(cross.first(), cross.second())))
        .map(Cross::key)
        .findFirst()
        .orElse("cross");
  }
}
