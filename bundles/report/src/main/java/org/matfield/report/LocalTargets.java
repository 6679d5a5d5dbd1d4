package org.matfield.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.matfield.api.field.PreparedField;
import org.matfield.api.field.RandomFieldService;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Field;
import org.matfield.api.spi.Distribution;
import org.matfield.graphics.ColourScale;
import org.matfield.graphics.Curves;

/** The distributions that a job asks of a field from place to place, before any measurements. */
final class LocalTargets {
  /** So many elements stand for all in a mixture. */
  private static final int MIXED = 60;

  private static final int POINTS = 120;

  private final Mesh mesh;
  private final Field field;
  private final RandomFieldService service;

  /** A covariance function or a formula gives a distribution that is not known here. */
  private final boolean known;

  LocalTargets(PreparedField prepared, Field field, RandomFieldService service) {
    mesh = prepared.mesh();
    this.field = field;
    this.service = service;
    known = prepared.model().covariance().isEmpty() && field.formula().isEmpty();
  }

  /** The distribution at each element, if the field has a trend. */
  Optional<IntFunction<Distribution>> underTrend() {
    return known && !field.gradient().isEmpty() ? Optional.of(this::at) : Optional.empty();
  }

  private Distribution at(int element) {
    double shift =
        IntStream.range(0, field.gradient().size())
            .mapToDouble(axis -> field.gradient().get(axis) * mesh.centroid(element, axis))
            .sum();
    return service.distribution(
        field.marginal().with("mean", field.marginal().parameters().number("mean") + shift));
  }

  /**
   * Equally likely distributions whose mixture is that of a value at any of some elements; none if
   * that is not known.
   */
  List<Distribution> mixture(int[] elements) {
    if (!known || field.gradient().isEmpty()) {
      return known ? List.of(service.distribution(field.marginal())) : List.of();
    }
    List<Distribution> rising =
        new SplittableRandom(1)
            .ints(50 * MIXED, 0, elements.length)
            .mapToObj(i -> at(elements[i]))
            .sorted(Comparator.comparingDouble(Distribution::mean))
            .toList();
    return IntStream.range(0, MIXED).mapToObj(i -> rising.get(50 * i + 25)).toList();
  }

  static double mean(List<Distribution> mixture) {
    return mixture.stream().mapToDouble(Distribution::mean).average().orElseThrow();
  }

  static double std(List<Distribution> mixture) {
    double mean = mean(mixture);
    return Math.sqrt(
        mixture.stream()
            .mapToDouble(part -> Math.pow(part.std(), 2) + Math.pow(part.mean() - mean, 2))
            .average()
            .orElseThrow());
  }

  /** A mixture's probability density, as x and y of each point. */
  static List<double[]> density(List<Distribution> mixture, ColourScale range) {
    if (mixture.size() < 2) {
      return mixture.stream().flatMap(only -> Curves.density(only).stream()).toList();
    }
    double step = (range.high() - range.low()) / POINTS;
    return IntStream.range(0, POINTS)
        .mapToObj(
            i -> {
              double from = range.low() + i * step;
              return new double[] {
                from + step / 2,
                mixture.stream()
                        .mapToDouble(part -> below(part, from + step) - below(part, from))
                        .average()
                        .orElseThrow()
                    / step
              };
            })
        .toList();
  }

  /**
   * The probability below a value: bisection for its standard normal image, then Page's
   * approximation of Φ, good to 2e-4.
   */
  private static double below(Distribution distribution, double value) {
    double z = 0;
    for (double step = 3; step > 1e-4; step /= 2) {
      z += distribution.fromNormal(z) < value ? step : -step;
    }
    return 1 / (1 + Math.exp(-1.5976 * z - 0.070566 * z * z * z));
  }
}
