package org.matfield.fields.expansion;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.matfield.api.InputException;
import org.matfield.api.model.Cross;
import org.matfield.fields.covariance.JointCovariance;
import org.matfield.fields.marginal.HermiteSeries;
import org.matfield.fields.marginal.Nataf;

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
public record FieldGroup(
    List<String> names,
    List<Cross> crosses,
    JointCovariance covariance,
    List<Observation> observations,
    List<LocalSeries> localSeries) {
  /** A field's marginal at each site. */
  public interface LocalSeries {
    /** Whether it changes in more than location and scale. */
    boolean varies();

    /** The series that correlations are corrected for. */
    HermiteSeries typical();

    /** Its series at a site. */
    HermiteSeries at(int site);
  }

  /** The job key of the entry for two fields. */
  private String crossKey(int first, int second) {
    Set<String> pair = Set.of(names.get(first), names.get(second));
    return crosses.stream()
        .filter(cross -> pair.equals(Set.of(cross.first(), cross.second())))
        .map(Cross::key)
        .findFirst()
        .orElse("cross");
  }

  /** Whether the target gives the covariance of every pair of fields at every distance. */
  public boolean isFullyDefined() {
    int n = names.size();
    return IntStream.range(0, n * n)
        .allMatch(pair -> covariance.target().defines(pair / n, pair % n));
  }

  /**
   * The correlation that the white noise behind two fields needs, for them to have their covariance
   * at the same site.
   *
   * @param expanded the part of the group's covariance that is being expanded
   * @param reach the covariance that they would have with the same noise
   * @throws InputException if their correlation models overlap too little
   */
  public double share(
      int first, int second, JointCovariance expanded, double reach, double tolerance) {
    Nataf nataf = covariance.correction(first, second);
    double coefficient = covariance.target().coefficient(first, second);
    if (!covariance.target().sameModel(first, second)
        && (coefficient > nataf.toProperty(reach) + tolerance / 4
            || coefficient < nataf.toProperty(-reach) - tolerance / 4)) {
      throw InputException.atKey(
          crossKey(first, second) + ".coefficient",
          String.format(
              Locale.ROOT,
              "is %s, but fields with these two correlation models can only reach %.3f to %.3f."
                  + " Stay in that range, or make the models more alike.",
              coefficient,
              nataf.toProperty(-reach),
              nataf.toProperty(reach)));
    }
    return coefficient == 0
        ? 0
        : Math.max(-1, Math.min(1, expanded.coefficient(first, second) / reach));
  }
}
