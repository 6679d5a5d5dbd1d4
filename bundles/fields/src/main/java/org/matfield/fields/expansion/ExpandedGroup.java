package org.matfield.fields.expansion;

import java.util.Optional;
import org.matfield.api.model.Expansion;
import org.matfield.fields.factor.Decomposition;

/**
 * A group with the expansion chosen for it.
 *
 * @param method the method used
 * @param field the Gaussian fields before conditioning
 * @param kriging the conditioning, if anything has been observed
 * @param decomposition the modes
 * @param error the measured error
 * @param bytes the memory that it keeps
 */
public record ExpandedGroup(
    Expansion.Method method,
    GaussianField field,
    Optional<Kriging> kriging,
    Decomposition decomposition,
    CorrelationError error,
    long bytes) {}
