package org.matfield.api.model;

import java.util.stream.DoubleStream;

/**
 * A value that a field is known to have at a point.
 *
 * @param x the point's first coordinate; any may be NaN, for "not given", along an axis where the
 *     mesh is flat
 * @param y its second
 * @param z its third
 * @param value the measured value of the property
 * @param std the standard deviation of the measurement's error; 0 for an exact one
 */
public record Measurement(double x, double y, double z, double value, double std) {
  /** Validates the values. */
  public Measurement {
    Require.that(
        DoubleStream.of(x, y, z).noneMatch(Double::isInfinite),
        "position",
        Require.list(x, y, z),
        "Give finite coordinates.");
    Require.that(Double.isFinite(value), "value", value, "Give a finite number.");
    Require.that(
        Double.isFinite(std) && std >= 0,
        "std",
        std,
        "Give 0 for an exact value, or a positive number.");
  }
}
