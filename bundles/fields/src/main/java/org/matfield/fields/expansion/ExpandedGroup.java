package org.matfield.fields.expansion;

import java.util.Optional;
import org.matfield.numerics.Backend;

/**
 * A group's expansion with its conditioning, if anything has been observed, and its measured error.
 *
 * @param candidate the expansion
 * @param kriging the conditioning
 * @param error the error
 */
public record ExpandedGroup(
    CandidateExpansion candidate, Optional<Kriging> kriging, CorrelationError error) {
  /**
   * Conditions a candidate and measures it on probe sites, ascending, which include those of any
   * observations.
   */
  public static ExpandedGroup of(
      FieldGroup group, CandidateExpansion candidate, int[] probes, Backend backend) {
    Kriging kriging =
        group.observations().isEmpty() ? null : new Kriging(group, candidate.field(), backend);
    return new ExpandedGroup(
        candidate,
        Optional.ofNullable(kriging),
        CorrelationError.of(group, candidate.field(), kriging, probes, backend));
  }
}
