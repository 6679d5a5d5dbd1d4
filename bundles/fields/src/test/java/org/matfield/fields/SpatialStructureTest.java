package org.matfield.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.matfield.fields.Fixtures.SERVICE;
import static org.matfield.fields.Fixtures.STANDARD;
import static org.matfield.fields.Fixtures.cloud;
import static org.matfield.fields.Fixtures.covariance;
import static org.matfield.fields.Fixtures.covarianceError;
import static org.matfield.fields.Fixtures.distance;
import static org.matfield.fields.Fixtures.draw;
import static org.matfield.fields.Fixtures.exact;
import static org.matfield.fields.Fixtures.mean;
import static org.matfield.fields.Fixtures.model;
import static org.matfield.fields.Fixtures.noise;
import static org.matfield.fields.Fixtures.plate;
import static org.matfield.fields.Fixtures.standard;
import static org.matfield.fields.Fixtures.std;

import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.matfield.api.field.PreparedField;
import org.matfield.api.mesh.Grid;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.mesh.MeshBuilder;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.Field;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Sampling;

class SpatialStructureTest {
  @Test
  void anglesTurnAboutZThenTheNewYThenTheNewX() {
    // Three right angles take the axes of the lengths to −z, y and x.
    Mesh mesh = cloud(60);
    PreparedField field =
        standard(
            mesh,
            Correlation.exponential(2, 9, Double.POSITIVE_INFINITY).withAngles(90, 90, 90),
            Expansion.DEFAULT.withTolerance(1e-6));
    double[][] g = draw(field, exact(field), "g");
    assertThat(
            covarianceError(
                g,
                g,
                1,
                (i, j) ->
                    Math.exp(
                        -Math.hypot(
                            (mesh.centroid(i, 2) - mesh.centroid(j, 2)) / 2,
                            (mesh.centroid(i, 1) - mesh.centroid(j, 1)) / 9))))
        .isLessThan(1e-6);
  }

  @Test
  void aPositiveAngleTurnsTheLongAxisAnticlockwise() {
    PreparedField field =
        standard(
            plate(2, 2),
            Correlation.exponential(20, 2).asScaleOfFluctuation().withAngles(45),
            Expansion.DEFAULT.withTolerance(1e-6));
    double[][] g = draw(field, exact(field), "g");
    assertThat(covariance(g[0], g[3])).isCloseTo(Math.exp(-Math.sqrt(2) / 10), within(1e-9));
    assertThat(covariance(g[1], g[2])).isCloseTo(Math.exp(-Math.sqrt(2)), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"10, 0.3", "10, 1", "42, 0.3", "42, 1"})
  void aNuggetIsLostAtAnyDistanceButKeepsTheCrossCorrelation(int side, double nugget) {
    Mesh mesh = plate(side, side);
    PreparedField field =
        SERVICE.prepare(
            mesh,
            model(Correlation.gaussian(side / 2.0).withNugget(nugget))
                .field("a", STANDARD)
                .field("b", STANDARD)
                .cross("a", "b", 0.8)
                .build());
    Sampling sampling = Sampling.mirrored(6000, 1);
    assertThat(
            covarianceError(
                draw(field, sampling, "a"),
                draw(field, sampling, "b"),
                side * side / 40,
                (i, j) ->
                    0.8
                        * (i == j
                            ? 1
                            : (1 - nugget)
                                * Math.exp(-Math.pow(2 * distance(mesh, i, j) / side, 2)))))
        .isLessThan(side == 10 ? 0.02 : noise(3000));
    assertThat(field.expansion().correlationError()).isLessThan(0.02);
  }

  @Test
  void averagesHaveVanmarckesVarianceAndCovariance() {
    PreparedField field =
        standard(
            plate(5, 5),
            Correlation.of("separable-exponential", 1),
            Expansion.DEFAULT.withValues(Expansion.Values.AVERAGE));
    double[][] g = draw(field, exact(field), "g");
    double own = 2 * Math.exp(-1);
    assertThat(covariance(g[12], g[12])).isCloseTo(own * own, withinPercentage(2));
    assertThat(covariance(g[12], g[13]))
        .isCloseTo(own * Math.pow(1 - Math.exp(-1), 2), withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({"lognormal, cov, 0.2", "lognormal, std, 6", "gamma, std, 6", "normal, std, 6"})
  void aGradientMovesTheMeanAndKeepsTheScatterThatWasGiven(
      String distribution, String key, double scatter) {
    Mesh mesh = plate(1, 12);
    PreparedField field =
        SERVICE.prepare(
            mesh,
            model(Correlation.gaussian(3))
                .field(
                    Field.of("su", Marginal.of(distribution).with("mean", 20).with(key, scatter))
                        .withGradient(0, 3))
                .build());
    double[][] su = draw(field, Sampling.mirrored(20_000, 1), "su");
    for (int e = 0; e < 12; e++) {
      double mean = 20 + 3 * mesh.centroid(e, 1);
      // With exact first and second moments of the Gaussian field, the noise is that of its fourth:
      // cov²·√(24/n) or less.
      assertThat(mean(su[e])).isCloseTo(mean, withinPercentage(0.05));
      assertThat(std(su[e]))
          .isCloseTo(key.equals("cov") ? scatter * mean : scatter, withinPercentage(1));
    }
    assertThat(field.lowerBound("su"))
        .isEqualTo(distribution.equals("normal") ? Double.NEGATIVE_INFINITY : 0);
  }

  /** The difference of two points in unit squares has a triangular density along each axis. */
  @Test
  void averagesAcrossTheSphericalRangeMatchAFineQuadrature() {
    PreparedField field =
        standard(
            plate(5, 5),
            Correlation.of("spherical", 2),
            Expansion.DEFAULT.withValues(Expansion.Values.AVERAGE).withTolerance(0.002));
    double[][] g = draw(field, exact(field), "g");
    double wanted = 0;
    for (int i = -100; i < 100; i++) {
      for (int j = -100; j < 100; j++) {
        double r = Math.min(1, Math.hypot(2 + i / 100.0, 1 + j / 100.0) / 2);
        wanted +=
            (1 - Math.abs(i) / 100.0)
                * (1 - Math.abs(j) / 100.0)
                * (1 - 1.5 * r + 0.5 * r * r * r)
                / 1e4;
      }
    }
    assertThat(covariance(g[0], g[7])).isCloseTo(wanted, within(0.002 * covariance(g[0], g[0])));
  }

  @Test
  void aGradientThatTakesALognormalMeanBelowZeroIsRefused() {
    assertThatThrownBy(
            () ->
                SERVICE.prepare(
                    plate(1, 12),
                    model(Correlation.gaussian(3))
                        .field(Field.of("su", Marginal.lognormal(20, 0.2)).withGradient(0, -3))
                        .build()))
        .hasMessageContaining("field.su.gradient: takes the mean to -14.5");
  }

  @Test
  void aFieldIsNotANumberOutsideItsSetsAndStillTiedInside() {
    MeshBuilder builder = Mesh.builder();
    IntStream.range(0, 6).forEach(i -> builder.addPoint(i, i, 0, 0, 1));
    Mesh mesh = builder.addToSet("weld", 2, 3).addToSet("plate", 1, 2, 3, 4).build();
    PreparedField field =
        SERVICE.prepare(
            mesh,
            model(Correlation.gaussian(2))
                .field(Field.of("a", STANDARD).withSets("PLATE"))
                .field(Field.of("b", STANDARD).withSets("weld"))
                .cross("a", "b", 0.5)
                .build());
    double[][] b = draw(field, exact(field), "b");
    assertThat(IntStream.range(0, 6).filter(e -> !Double.isNaN(b[e][0]))).containsExactly(2, 3);
    assertThat(covariance(draw(field, exact(field), "a")[3], b[3])).isCloseTo(0.5, within(1e-9));
  }

  @Test
  void lengthsThatDoNotSuitTheMeshAreWarnedOfOrRefused() {
    assertThat(standard(plate(6, 6), Correlation.gaussian(0.2), Expansion.DEFAULT).warnings())
        .singleElement()
        .asString()
        .contains("too coarse", "Refine");
    assertThat(standard(plate(6, 6), Correlation.gaussian(2000), Expansion.DEFAULT).warnings())
        .singleElement()
        .asString()
        .contains("dwarfs", "units");
    assertThatThrownBy(() -> standard(cloud(20), Correlation.gaussian(2, 3), Expansion.DEFAULT))
        .hasMessageContaining("correlation.length: has two entries");
  }

  @Test
  void aCorrelationThatNoTranslationCanGiveIsReportedWithItsCause() {
    PreparedField field =
        SERVICE.prepare(
            plate(16, 16),
            model(Correlation.gaussian(4)).field("a", Marginal.lognormal(1, 2)).build());
    assertThat(field.warnings()).singleElement().asString().contains("negative eigenvalues");
  }

  @ParameterizedTest
  @CsvSource({
    "gaussian, 1, 1",
    "gaussian, 40, 1",
    "exponential, 2000, 1",
    "gaussian, 2000, 700",
    "exponential, 2000, 700"
  })
  void coincidentCentroidsWithoutVolumeGetEqualValues(String model, int elements, int distinct) {
    MeshBuilder builder = Mesh.builder();
    IntStream.range(0, elements)
        .forEach(i -> builder.addPoint(i, i % distinct, 0, 0, i < distinct ? 0 : i % 2));
    PreparedField field = standard(builder.build(), Correlation.of(model, 20), Expansion.DEFAULT);
    double[] g = field.sample(Sampling.mirrored(1, 1)).get(1).values("g");
    assertThat(g[elements - 1]).isCloseTo(g[(elements - 1) % distinct], within(1e-6)).isNotZero();
    assertThat(field.expansion().correlationError()).isLessThan(0.02);
  }

  @Test
  void millimetreElementsFarFromTheOriginGetTheSameField() {
    DoubleFunction<double[]> sample =
        origin ->
            standard(
                    Grid.of(
                        new int[] {45, 40},
                        new double[] {1e-3, 1e-3},
                        new double[] {origin, origin}),
                    Correlation.gaussian(0.01),
                    Expansion.DEFAULT.withTolerance(1e-3))
                .expansion()
                .eigenvalues()
                .stream()
                .limit(20)
                .mapToDouble(Double::doubleValue)
                .toArray();
    assertThat(sample.apply(1e6)).containsExactly(sample.apply(0), within(1e-2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"normal", "lognormal", "gamma", "gumbel", "weibull", "uniform"})
  void noScatterGivesTheMeanAndNextToNoneNearlyThat(String distribution) {
    for (double cov : new double[] {0, 1e-9}) {
      PreparedField field =
          SERVICE.prepare(
              plate(3, 3),
              model(Correlation.gaussian(2))
                  .field("a", Marginal.of(distribution).with("mean", 7).with("cov", cov))
                  .field("b", STANDARD)
                  .cross("a", "b", 0.5)
                  .build());
      assertThat(field.sample(Sampling.mirrored(1, 1)).get(1).values("a"))
          .containsOnly(new double[] {7}, within(70 * cov));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"exponential", "separable-exponential"})
  void nearAndFarAveragesInAPlaneAreThoseOfTheMidpointRule(String model) {
    Mesh mesh = plate(8, 5);
    PreparedField field =
        standard(
            mesh,
            Correlation.of(model, 6, 1.5),
            Expansion.DEFAULT
                .withValues(Expansion.Values.AVERAGE)
                .withTolerance(0.004)
                .withRemainder(Expansion.Remainder.SAMPLE)
                .withModes(40));
    double[][] g = draw(field, exact(field), "g");
    // The difference of two points in a unit square has a triangular density along each axis.
    assertThat(
            covarianceError(
                g,
                g,
                1,
                (a, b) ->
                    IntStream.range(0, 1600)
                        .mapToDouble(
                            k -> {
                              double u = (k % 40 + 0.5) / 20 - 1;
                              double v = (Math.floorDiv(k, 40) + 0.5) / 20 - 1;
                              double x = (mesh.centroid(a, 0) - mesh.centroid(b, 0) + u) / 6;
                              double y = (mesh.centroid(a, 1) - mesh.centroid(b, 1) + v) / 1.5;
                              return (1 - Math.abs(u))
                                  * (1 - Math.abs(v))
                                  / 400
                                  * Math.exp(
                                      model.equals("exponential")
                                          ? -Math.hypot(x, y)
                                          : -Math.abs(x) - Math.abs(y));
                            })
                        .sum()))
        .isLessThan(0.004);
  }
}
