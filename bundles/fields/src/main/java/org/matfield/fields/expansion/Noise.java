package org.matfield.fields.expansion;

/** The white noise of some draws, for whatever their design's variables do not govern. */
@FunctionalInterface
public interface Noise {
  /** No noise, which leaves the effect of the variables alone. */
  Noise NONE = (draw, label, count) -> new double[count];

  /** So many standard normals, independent for each draw and label. */
  double[] normals(int draw, int label, int count);
}
