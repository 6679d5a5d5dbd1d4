package org.matfield.fields.expansion;

import org.matfield.api.model.Measurement;

/**
 * A measurement in terms of a group's Gaussian fields.
 *
 * @param field the field's place in its group
 * @param site where it was made
 * @param value the standard normal value that maps to what was measured
 * @param std the standard deviation of its error, on the same scale
 * @param source the measurement as given
 */
public record Observation(int field, int site, double value, double std, Measurement source) {}
