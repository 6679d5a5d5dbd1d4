package org.matfield.fields;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.matfield.api.InputException;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Measurement;
import org.matfield.fields.expansion.Observation;
import org.matfield.fields.marginal.LocalMarginal;
import org.matfield.numerics.Points;

/** Places a group's measurements on its sites, and takes their values to the Gaussian scale. */
final class Observations {
  /** The most measurements in a group; kriging solves a dense system of this order. */
  private static final int MOST = 3000;

  /**
   * A measurement this close to a centroid, relative to the model's size, is a measurement of that
   * element.
   */
  private static final double SAME_POINT = 1e-7;

  final List<Observation> all = new ArrayList<>();

  /** The points that need a site of their own, after the elements. */
  final List<double[]> extraSites = new ArrayList<>();

  private final Map<List<Double>, Integer> siteAt = new HashMap<>();

  Observations(List<Property> properties, Mesh mesh, int[] elements, boolean averaged) {
    int count = properties.stream().mapToInt(property -> property.measurements.size()).sum();
    if (count == 0) {
      return;
    }
    if (count > MOST) {
      throw InputException.atKey(
          ResolvedModel.key(properties.get(0).field) + ".measurements",
          "this field and those correlated with it have "
              + count
              + " measurements, and the limit is "
              + MOST
              + ". Average those that lie close together.");
    }
    Points centroids = Points.of(elements.length, (i, axis) -> mesh.centroid(elements[i], axis));
    double size =
        IntStream.range(0, 3)
            .mapToDouble(axis -> centroids.max(axis) - centroids.min(axis))
            .max()
            .orElseThrow();
    for (int f = 0; f < properties.size(); f++) {
      Property property = properties.get(f);
      for (Measurement measurement : property.measurements) {
        int site =
            siteAt.computeIfAbsent(
                List.of(measurement.x(), measurement.y(), measurement.z()),
                point ->
                    place(measurement, centroids, averaged ? -1 : Math.pow(SAME_POINT * size, 2)));
        all.add(observe(f, site, property, measurement));
      }
    }
  }

  private int place(Measurement measurement, Points centroids, double squaredReach) {
    for (int site = 0; site < centroids.size(); site++) {
      if (centroids.squaredDistance(site, measurement.x(), measurement.y(), measurement.z())
          <= squaredReach) {
        return site;
      }
    }
    extraSites.add(new double[] {measurement.x(), measurement.y(), measurement.z()});
    return centroids.size() + extraSites.size() - 1;
  }

  private static Observation observe(
      int field, int site, Property property, Measurement measurement) {
    LocalMarginal marginal = property.marginal;
    double level = property.levelAt(measurement);
    double z = marginal.toNormal(level, measurement.value());
    if (Double.isNaN(z) || Math.abs(z) > 7.9) {
      throw InputException.atKey(
          ResolvedModel.key(property.field) + ".measurements",
          String.format(
              Locale.ROOT,
              "the value %s at (%s, %s, %s) is out of the distribution's reach, whose central"
                  + " 99.7%% is %.6g to %.6g there. Check the units, or widen the distribution.",
              measurement.value(),
              measurement.x(),
              measurement.y(),
              measurement.z(),
              marginal.at(level, -3),
              marginal.at(level, 3)));
    }
    // The error is carried over by the map's slope across one deviation, on each side that has room
    // for it.
    double std =
        measurement.std() == 0
            ? 0
            : DoubleStream.of(-1, 1)
                .map(
                    side ->
                        Math.abs(
                            marginal.toNormal(level, measurement.value() + side * measurement.std())
                                - z))
                .filter(step -> !Double.isNaN(step))
                .average()
                .orElse(8);
    return new Observation(field, site, z, std, measurement);
  }
}
