package org.matfield.graphics;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A parallel view, with z up unless it looks along z. Immutable.
 *
 * @param azimuth the degrees by which the eye is rotated about z, from looking along y
 * @param elevation its degrees above the xy plane
 * @param zoom the share of the picture's shorter side that the mesh's diagonal takes
 * @param right how far the mesh is moved to the right, in shorter sides
 * @param up how far it is moved up
 */
public record Camera(double azimuth, double elevation, double zoom, double right, double up) {
  /** A view that faces a flat mesh squarely, and any other from a corner. */
  public static Camera facing(Bounds bounds) {
    return bounds.isFlat(2)
        ? new Camera(0, 90, 1, 0, 0)
        : bounds.isFlat(1)
            ? new Camera(0, 0, 1, 0, 0)
            : bounds.isFlat(0) ? new Camera(90, 0, 1, 0, 0) : new Camera(35, 25, 1, 0, 0);
  }

  /** The view from the same direction in which a skin fills most of a picture. */
  public Camera fitted(Skin skin, int width, int height) {
    double[][] axes = axes();
    List<DoubleSummaryStatistics> spans =
        IntStream.range(0, 2)
            .mapToObj(
                row ->
                    IntStream.range(0, skin.corners.length / 3)
                        .mapToDouble(corner -> skin.along(axes[row], corner))
                        .summaryStatistics())
            .toList();
    double scale =
        0.92
            * Math.min(
                width / (spans.get(0).getMax() - spans.get(0).getMin()),
                height / (spans.get(1).getMax() - spans.get(1).getMin()))
            / Math.min(width, height);
    return scale > 0 && Double.isFinite(scale)
        ? new Camera(
            azimuth,
            elevation,
            scale,
            -scale * (spans.get(0).getMax() + spans.get(0).getMin()) / 2,
            -scale * (spans.get(1).getMax() + spans.get(1).getMin()) / 2)
        : new Camera(azimuth, elevation, 1, 0, 0);
  }

  /** The unit vectors to the right, up, and towards the eye. */
  public double[][] axes() {
    double a = Math.toRadians(azimuth);
    double e = Math.toRadians(elevation);
    return new double[][] {
      {Math.cos(a), Math.sin(a), 0},
      {-Math.sin(a) * Math.sin(e), Math.cos(a) * Math.sin(e), Math.cos(e)},
      {Math.sin(a) * Math.cos(e), -Math.cos(a) * Math.cos(e), Math.sin(e)}
    };
  }

  /** The view after the eye has moved round the mesh. */
  public Camera rotated(double degreesAround, double degreesUp) {
    return new Camera(azimuth + degreesAround, elevation + degreesUp, zoom, right, up);
  }

  /** The view magnified about a point, given from the picture's middle in shorter sides. */
  public Camera zoomed(double factor, double x, double y) {
    double limited = Math.max(0.02, Math.min(2000, zoom * factor)) / zoom;
    return new Camera(
        azimuth, elevation, zoom * limited, x + (right - x) * limited, y + (up - y) * limited);
  }

  /** The view with the mesh moved, in shorter sides. */
  public Camera moved(double x, double y) {
    return new Camera(azimuth, elevation, zoom, right + x, up + y);
  }

  /** Where a point of a mesh lies in a picture, in pixels from its top left. */
  public double[] project(double[] point, Bounds bounds, int width, int height) {
    double[][] axes = axes();
    double side = Math.min(width, height);
    double[] at = {right, up};
    for (int i = 0; i < 6; i++) {
      at[i / 3] +=
          zoom
              * axes[i / 3][i % 3]
              * (point[i % 3] - bounds.min(i % 3) - bounds.extent(i % 3) / 2)
              / (bounds.diagonal() > 0 ? bounds.diagonal() : 1);
    }
    return new double[] {width / 2.0 + at[0] * side, height / 2.0 - at[1] * side};
  }
}
