package org.matfield.fields.factor;

import java.util.List;
import org.matfield.api.model.Expansion;

/**
 * What a decomposition tells the user.
 *
 * @param solver the algorithm's name
 * @param remainder what stands for the modes left out
 * @param eigenvalues those of the first covariance's modes
 * @param capturedVariance their share of its variance
 * @param warnings anything amiss, with its remedy
 */
public record Decomposition(
    String solver,
    Expansion.Remainder remainder,
    List<Double> eigenvalues,
    double capturedVariance,
    List<String> warnings) {}
