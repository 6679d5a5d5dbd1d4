package org.matfield.fields;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.matfield.api.InputException;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.CovarianceFunction;
import org.matfield.api.model.Field;
import org.matfield.api.model.Measurement;
import org.matfield.api.model.Parameters;
import org.matfield.api.spi.Distribution;
import org.matfield.api.spi.DistributionFamily;
import org.matfield.fields.covariance.FunctionTarget;
import org.matfield.fields.covariance.Sites;
import org.matfield.fields.expansion.FieldGroup;
import org.matfield.fields.marginal.HermiteSeries;
import org.matfield.fields.marginal.LocalMarginal;

/**
 * One field on a mesh: the elements that it covers, and its marginal F at each. Its value is
 * F⁻¹(Φ(g)) of a Gaussian field g, as in Yamazaki and Shinozuka, "Digital Generation of
 * Non-Gaussian Stochastic Fields" (1988), equation 23.
 */
final class TranslationField {
  private static final HermiteSeries UNTRANSLATED = HermiteSeries.linear();

  final Field field;
  final LocalMarginal marginal;

  /** The field's measurements, with every coordinate filled in. */
  final List<Measurement> measurements;

  private final Mesh mesh;
  private final boolean gaussianSpace;
  private final BitSet covered = new BitSet();

  /**
   * The level of the marginal's varying parameter at a point: its mean under a gradient, or its
   * standard deviation.
   */
  private final ToDoubleFunction<double[]> level;

  /** By element; null if the level is the same everywhere. */
  private final double @Nullable [] levels;

  TranslationField(
      Field field,
      DistributionFamily family,
      Optional<CovarianceFunction> covariance,
      boolean gaussianSpace,
      Mesh mesh) {
    this.gaussianSpace = gaussianSpace;
    this.field = field;
    this.mesh = mesh;
    if (field.sets().isEmpty()) {
      covered.set(0, mesh.size());
    }
    field.sets().forEach(set -> Arrays.stream(mesh.set(set)).forEach(covered::set));
    if (covered.isEmpty()) {
      throw InputException.atKey(
          "sets",
          field.sets()
              + " has none of the mesh's selected elements. Add the set to mesh.sets, or choose"
              + " another.");
    }
    double[] flat = {Double.NaN, Double.NaN, Double.NaN};
    measurements =
        field.measurements().stream()
            .map(
                m ->
                    new Measurement(
                        coordinate(m.x(), 0, flat),
                        coordinate(m.y(), 1, flat),
                        coordinate(m.z(), 2, flat),
                        m.value(),
                        m.std()))
            .toList();
    Parameters parameters = field.marginal().parameters();
    if (covariance.isEmpty() && field.gradient().isEmpty()) {
      level = point -> 0;
      levels = null;
      marginal = LocalMarginal.uniform(family.create(parameters));
      return;
    }
    double mean = parameters.number("mean");
    level =
        covariance.isPresent()
            ? point -> FunctionTarget.std(covariance.get(), field.name(), point)
            : point ->
                mean
                    + IntStream.range(0, field.gradient().size())
                        .mapToDouble(axis -> field.gradient().get(axis) * point[axis])
                        .sum();
    double[] byElement = new double[mesh.size()];
    covered.stream()
        .forEach(element -> byElement[element] = level.applyAsDouble(centroid(element)));
    levels = byElement;
    DoubleSummaryStatistics range =
        covered.stream().mapToDouble(element -> byElement[element]).summaryStatistics();
    double typical = range.getAverage();
    measurements.forEach(measurement -> range.accept(levelAt(measurement)));
    marginal =
        LocalMarginal.varying(
            value ->
                covariance.isPresent()
                    ? family.create(parameters.without("cov").with("std", value))
                    : withMean(family, value),
            range.getMin(),
            range.getMax(),
            typical);
  }

  /**
   * A measurement's coordinate or, if not given, the one that all the elements share, which is kept
   * in {@code flat}.
   */
  private double coordinate(double given, int axis, double[] flat) {
    if (Double.isNaN(given) && Double.isNaN(flat[axis])) {
      DoubleSummaryStatistics range =
          covered.stream().mapToDouble(element -> mesh.centroid(element, axis)).summaryStatistics();
      if (range.getMax() - range.getMin() > 1e-9 * (1 + Math.abs(range.getMax()))) {
        throw InputException.atKey(
            "measurements",
            "have no "
                + "xyz".charAt(axis)
                + ", but the elements extend along it. Add that column.");
      }
      flat[axis] = range.getMin();
    }
    return Double.isNaN(given) ? flat[axis] : given;
  }

  private Distribution withMean(DistributionFamily family, double mean) {
    try {
      return family.create(field.marginal().parameters().with("mean", mean));
    } catch (InputException e) {
      throw InputException.atKey(
          "gradient",
          "takes the mean to "
              + mean
              + " within the model (mean is the value at the origin). There, "
              + e.key()
              + " "
              + e.problem());
    }
  }

  double[] centroid(int element) {
    return new double[] {
      mesh.centroid(element, 0), mesh.centroid(element, 1), mesh.centroid(element, 2)
    };
  }

  /** The elements in the field's sets. Not to be changed. */
  BitSet covered() {
    return covered;
  }

  double levelAt(Measurement measurement) {
    return level.applyAsDouble(new double[] {measurement.x(), measurement.y(), measurement.z()});
  }

  double levelAt(int element) {
    return levels == null ? 0 : levels[element];
  }

  /** The marginal at each of a group's sites; the typical one where the field has no element. */
  FieldGroup.LocalSeries seriesAt(Sites sites) {
    return new FieldGroup.LocalSeries() {
      @Override
      public boolean varies() {
        return !gaussianSpace && marginal.shapeVaries();
      }

      @Override
      public HermiteSeries typical() {
        return series();
      }

      @Override
      public HermiteSeries at(int site) {
        return varies() && site < sites.elementCount() && covered.get(sites.element(site))
            ? marginal.seriesAt(levelAt(sites.element(site)))
            : series();
      }
    };
  }

  /** Blanks the values of a run of elements wherever the field does not reach. */
  void blankUncovered(int from, int count, double[] values) {
    for (int element = field.sets().isEmpty() ? from + count : covered.nextClearBit(from);
        element < from + count;
        element = covered.nextClearBit(element + 1)) {
      values[element - from] = Double.NaN;
    }
  }

  /** The series that the job's correlations are corrected for. */
  HermiteSeries series() {
    return gaussianSpace ? UNTRANSLATED : marginal.series();
  }

  /** The correlation of the property that the job's stands for. */
  double propertyCorrelation(double given) {
    return gaussianSpace ? marginal.series().correlation(marginal.series(), given) : given;
  }
}
