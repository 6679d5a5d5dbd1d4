package org.matfield.graphics;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * For each pixel of a view, the element seen there and how brightly it is lit. Any values can then
 * be painted at little cost.
 */
public final class Raster {
  private static final double LINE_RADIUS = 3;

  private final int width;
  private final int height;
  private final int[] seen;
  private final float[] light;
  private final float[] depth;
  private final double[] x = new double[3];
  private final double[] y = new double[3];
  private final double[] z = new double[3];
  private int element;
  private float brightness;

  /** Draws a skin. */
  public Raster(Skin skin, Camera camera, int width, int height) {
    this.width = width;
    this.height = height;
    seen = new int[width * height];
    light = new float[seen.length];
    depth = new float[seen.length];
    Arrays.fill(seen, -1);
    Arrays.fill(depth, Float.NEGATIVE_INFINITY);
    double[][] axes = camera.axes();
    double side = Math.min(width, height);
    double scale = camera.zoom() * side;
    for (int piece = 0; piece < skin.elements.length; piece++) {
      for (int k = 0; k < 3; k++) {
        x[k] = width / 2.0 + camera.right() * side + scale * skin.along(axes[0], 3 * piece + k);
        y[k] = height / 2.0 - camera.up() * side - scale * skin.along(axes[1], 3 * piece + k);
        z[k] = scale * skin.along(axes[2], 3 * piece + k);
      }
      element = skin.elements[piece];
      if (skin.dimensions[piece] == 2) {
        fillTriangle();
      } else {
        fillStroke(
            skin.dimensions[piece] == 1
                ? LINE_RADIUS
                : Math.max(
                    1.5,
                    Math.min(Math.max(width, height) / 60.0, 0.75 * scale * skin.pointSpacing)));
      }
    }
  }

  private static int first(double[] v, double margin) {
    return (int) Math.max(0, Math.ceil(Math.min(v[0], Math.min(v[1], v[2])) - margin - 0.5));
  }

  private static int last(double[] v, double margin, int size) {
    return (int)
        Math.min(size - 1, Math.floor(Math.max(v[0], Math.max(v[1], v[2])) + margin - 0.5));
  }

  private void fillTriangle() {
    double ux = x[1] - x[0];
    double uy = y[1] - y[0];
    double uz = z[1] - z[0];
    double vx = x[2] - x[0];
    double vy = y[2] - y[0];
    double vz = z[2] - z[0];
    double area = ux * vy - uy * vx;
    int left = first(x, 0);
    int right = last(x, 0, width);
    if (Math.abs(area) < 1e-12 || left > right) {
      return;
    }
    double nx = (uy * vz - uz * vy) / area;
    double ny = (uz * vx - ux * vz) / area;
    // A face that looks at the eye keeps its true colour. The light comes from the upper left.
    brightness =
        (float)
            Math.min(
                1,
                0.6
                    + 0.4
                        * Math.max(0, 1 - 0.25 * nx - 0.45 * ny)
                        / Math.sqrt(nx * nx + ny * ny + 1));
    for (int row = first(y, 0), bottom = last(y, 0, height); row <= bottom; row++) {
      double dy = row + 0.5 - y[0];
      for (int column = left; column <= right; column++) {
        double dx = column + 0.5 - x[0];
        double s = (dx * vy - dy * vx) / area;
        double t = (dy * ux - dx * uy) / area;
        if (s >= -1e-9 && t >= -1e-9 && s + t <= 1 + 1e-9) {
          plot(row * width + column, z[0] + s * uz + t * vz);
        }
      }
    }
  }

  /** A line or point as a round tube, so that neighbours meet half way. */
  private void fillStroke(double radius) {
    double ux = x[1] - x[0];
    double uy = y[1] - y[0];
    brightness = 1;
    for (int row = first(y, radius), bottom = last(y, radius, height); row <= bottom; row++) {
      for (int column = first(x, radius), right = last(x, radius, width);
          column <= right;
          column++) {
        double dx = column + 0.5 - x[0];
        double dy = row + 0.5 - y[0];
        double s = Math.max(0, Math.min(1, (dx * ux + dy * uy) / (ux * ux + uy * uy + 1e-300)));
        double rise = radius * radius - Math.pow(dx - s * ux, 2) - Math.pow(dy - s * uy, 2);
        if (rise >= 0) {
          plot(row * width + column, z[0] + s * (z[1] - z[0]) + Math.sqrt(rise));
        }
      }
    }
  }

  private void plot(int pixel, double nearness) {
    if ((float) nearness > depth[pixel]) {
      depth[pixel] = (float) nearness;
      seen[pixel] = element;
      light[pixel] = brightness;
    }
  }

  /** The element seen at a pixel, or −1. */
  public int elementAt(int column, int row) {
    return column < 0 || row < 0 || column >= width || row >= height
        ? -1
        : seen[row * width + column];
  }

  /**
   * Paints the view.
   *
   * @param colourOf each element's RGB
   * @param edges whether to darken the borders between elements
   */
  public BufferedImage paint(IntUnaryOperator colourOf, int background, boolean edges) {
    int[] pixels = new int[seen.length];
    for (int pixel = 0, previous = -1, colour = background;
        pixel < pixels.length;
        previous = seen[pixel++]) {
      if (seen[pixel] != previous) {
        colour = seen[pixel] < 0 ? background : colourOf.applyAsInt(seen[pixel]);
      }
      boolean border =
          edges
              && pixel >= width
              && (seen[pixel] != previous || seen[pixel] != seen[pixel - width]);
      pixels[pixel] =
          seen[pixel] < 0
              ? background
              : ColourScale.mix(0, colour, light[pixel] * (border ? 0.8 : 1));
    }
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    image.getRaster().setDataElements(0, 0, width, height, pixels);
    return image;
  }
}
