package org.matfield.fields.expansion;

import java.util.List;
import org.matfield.api.model.Expansion;
import org.matfield.fields.factor.Decomposition;

/**
 * One way to expand a group, before its error is known.
 *
 * @param method the method
 * @param field the Gaussian fields before conditioning
 * @param decomposition the modes
 * @param weakest the sites where it is likely to be worst
 * @param spectrumErrors the spectral method's error at each step of its iteration
 * @param bytes the memory that it keeps
 */
public record CandidateExpansion(
    Expansion.Method method,
    GaussianField field,
    Decomposition decomposition,
    List<Integer> weakest,
    List<Double> spectrumErrors,
    long bytes) {}
