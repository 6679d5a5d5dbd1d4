package org.matfield.fields.expansion;

import java.util.Optional;

/**
 * A group's expansion with its conditioning, if anything has been observed, and its measured error.
 *
 * @param candidate the expansion
 * @param kriging the conditioning
 * @param error the error
 */
public record ExpandedGroup(
    CandidateExpansion candidate, Optional<Kriging> kriging, CorrelationError error) {}
