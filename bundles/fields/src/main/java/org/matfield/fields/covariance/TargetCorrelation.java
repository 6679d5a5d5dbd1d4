package org.matfield.fields.covariance;

import org.matfield.numerics.Points;

/**
 * The correlations that the properties of a group are to have between points, without the nugget.
 */
public interface TargetCorrelation {
  /** Correlations with a fixed list of points. One thread uses it. */
  @FunctionalInterface
  interface PointRow {
    /** Stores the correlation between a position and each of the points. */
    void from(double x, double y, double z, double[] into);
  }

  /** The number of fields. */
  int fields();

  /** The correlation of one field at any position with another, or itself, at the given points. */
  PointRow row(int first, int second, Points points);

  /**
   * Whether {@link #row} is known for a pair. Fields with different models are only tied at the
   * same point.
   */
  boolean defines(int first, int second);

  /**
   * The correlation of two fields at the same point, nugget included, where that is the same
   * everywhere.
   */
  double coefficient(int first, int second);

  /** The part of {@link #coefficient} that is lost at any distance. */
  double nugget(int first, int second);

  /** Whether two fields have the same correlation with themselves. */
  boolean sameModel(int first, int second);

  /**
   * Whether every pair is most strongly tied at the same point, by a constant, as an expansion of
   * each field needs.
   */
  boolean isSeparable();

  /** Points in a space where a field's correlation falls about equally in all directions. */
  Points positions(int field, Points points);
}
