package org.matfield.fields;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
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

  /**
   * The standard normal values that a measurement may stand for, and the steps in which they are
   * summed over.
   */
  private static final double REACH = 7.9;

  private static final int STEPS = 1000;

  final List<Observation> all = new ArrayList<>();

  /** The points that need a site of their own, after the elements. */
  final List<double[]> extraSites = new ArrayList<>();

  private final Map<List<Double>, Integer> siteAt = new HashMap<>();

  Observations(List<TranslationField> properties, Mesh mesh, int[] elements, boolean averaged) {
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
      TranslationField property = properties.get(f);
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
      int field, int site, TranslationField property, Measurement measurement) {
    LocalMarginal marginal = property.marginal;
    double level = property.levelAt(measurement);
    DoubleUnaryOperator map = z -> marginal.at(level, z);
    double value = measurement.value();
    double low = Math.max(value - 8 * measurement.std(), map.applyAsDouble(-REACH));
    double high = Math.min(value + 8 * measurement.std(), map.applyAsDouble(REACH));
    if (low > high || Double.isNaN(marginal.toNormal(level, low))) {
      throw InputException.atKey(
          ResolvedModel.key(property.field) + ".measurements",
          String.format(
              Locale.ROOT,
              "the value %s at (%s, %s, %s) is out of the distribution's reach, whose central"
                  + " 99.7%% is %.6g to %.6g there. Check the units, or widen the distribution.",
              value,
              measurement.x(),
              measurement.y(),
              measurement.z(),
              map.applyAsDouble(-3),
              map.applyAsDouble(3)));
    }
    double from = low > map.applyAsDouble(-REACH) ? marginal.toNormal(level, low) : -REACH;
    double to = high < map.applyAsDouble(REACH) ? marginal.toNormal(level, high) : REACH;
    if (measurement.std() == 0 || to - from < 1e-6) {
      return new Observation(
          field,
          site,
          marginal.toNormal(level, Math.min(Math.max(value, low), high)),
          0,
          measurement);
    }
    // An error that is normal for the property is not so for its Gaussian image. It is replaced by
    // the normal error that gives the image the same mean and variance as Bayes' rule does.
    double middle = (from + to) / 2;
    double[] moments = new double[3];
    for (int i = 0; i < STEPS; i++) {
      double offset = (to - from) * ((i + 0.5) / STEPS - 0.5);
      double weight =
          Math.exp(
              -(Math.pow(middle + offset, 2)
                      + Math.pow(
                          (map.applyAsDouble(middle + offset) - value) / measurement.std(), 2))
                  / 2);
      Arrays.setAll(moments, power -> moments[power] + weight * Math.pow(offset, power));
    }
    double variance =
        Math.min(moments[2] / moments[0] - Math.pow(moments[1] / moments[0], 2), 0.999);
    return new Observation(
        field,
        site,
        (middle + moments[1] / moments[0]) / (1 - variance),
        Math.sqrt(variance / (1 - variance)),
        measurement);
  }
}
