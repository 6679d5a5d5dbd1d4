package org.matfield.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.matfield.fields.Fixtures.SERVICE;
import static org.matfield.fields.Fixtures.STANDARD;
import static org.matfield.fields.Fixtures.cloud;
import static org.matfield.fields.Fixtures.correlation;
import static org.matfield.fields.Fixtures.covariance;
import static org.matfield.fields.Fixtures.draw;
import static org.matfield.fields.Fixtures.exact;
import static org.matfield.fields.Fixtures.mean;
import static org.matfield.fields.Fixtures.model;
import static org.matfield.fields.Fixtures.noise;
import static org.matfield.fields.Fixtures.plate;
import static org.matfield.fields.Fixtures.std;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.matfield.api.field.PreparedField;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.Field;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Measurement;
import org.matfield.api.model.Sampling;

class MeasurementTest {
  private static Measurement at(double x, double y, double value, double std) {
    return new Measurement(x, y, Double.NaN, value, std);
  }

  private static PreparedField measured(
      Mesh mesh, Correlation correlation, Marginal marginal, Measurement... known) {
    return SERVICE.prepare(
        mesh,
        model(correlation)
            .field(Field.of("a", marginal).withMeasurements(List.of(known)))
            .field("b", STANDARD)
            .cross("a", "b", 0.6)
            .build());
  }

  @ParameterizedTest
  @CsvSource({"10, 0", "10, 0.5", "42, 0"})
  void oneMeasurementGivesSimpleKrigingOfItsFieldAndOfACorrelatedOne(int side, double error) {
    Mesh mesh = plate(side, side);
    PreparedField field =
        measured(
            mesh,
            Correlation.gaussian(side / 3.0),
            Marginal.normal(10, 2),
            at(3.2, 4.9, 13, 2 * error));
    Sampling sampling = Sampling.mirrored(4000, 1);
    double[][] a = draw(field, sampling, "a");
    double[][] b = draw(field, sampling, "b");
    for (int e = 0; e < mesh.size(); e += 3) {
      double rho =
          Math.exp(
              -9
                  * (Math.pow(mesh.centroid(e, 0) - 3.2, 2)
                      + Math.pow(mesh.centroid(e, 1) - 4.9, 2))
                  / (side * side));
      double gain = rho / (1 + error * error);
      assertThat(mean(a[e])).isCloseTo(10 + 3 * gain, within(1e-9));
      assertThat(mean(b[e])).isCloseTo(0.6 * 1.5 * gain, within(1e-9));
      // Only the measurement's own error is drawn at random.
      assertThat(covariance(a[e], a[e]) / 4)
          .isCloseTo(1 - rho * gain, within(0.02 + error * noise(2000) / 2));
    }
  }

  @ParameterizedTest
  @CsvSource({"gaussian, 10, 0", "exponential, 10, 0.3", "exponential, 42, 0", "gaussian, 42, 0.3"})
  void everySampleHonoursAMeasurementAtACentroidForAnyMarginal(
      String model, int side, double nugget) {
    Marginal weibull = Marginal.of("weibull").with("scale", 3).with("shape", 2.5);
    PreparedField field =
        measured(
            plate(side, side),
            Correlation.of(model, side / 3.0).withNugget(nugget),
            weibull,
            at(2.5, 3.5, 4.25, 0),
            at(6.5, 0.5, 1.5, 0));
    double[][] a = draw(field, Sampling.mirrored(10, 1), "a");
    assertThat(a[2 * side + 3]).containsOnly(new double[] {4.25}, within(1e-7));
    assertThat(a[6 * side]).containsOnly(new double[] {1.5}, within(1e-7));
    assertThat(std(a[side * side - 1])).isGreaterThan(0.3);
  }

  @Test
  void sparseFactorsOfTwoModelsInformEachOther() {
    Field known = Field.of("a", STANDARD).withMeasurements(List.of(at(20.5, 20.5, 2, 0)));
    PreparedField field =
        SERVICE.prepare(
            plate(40, 40),
            model(Correlation.exponential(8))
                .field(known)
                .field(Field.of("b", STANDARD).withCorrelation(Correlation.exponential(6)))
                .cross("a", "b", 0.5)
                .expansion(Expansion.DEFAULT.withMethod(Expansion.Method.MODAL))
                .build());
    assertThat(field.expansion().solver()).isEqualTo("sparse-cholesky");
    assertThat(mean(draw(field, Sampling.mirrored(2, 1), "b")[20 * 40 + 20]))
        .isCloseTo(2 * 0.5, within(2 * 0.02));
  }

  @Test
  void aFieldWithAnotherModelIsInformedThroughItsRealCrossCovariance() {
    Function<List<Measurement>, PreparedField> prepared =
        known ->
            SERVICE.prepare(
                plate(8, 8),
                model(Correlation.gaussian(3))
                    .field(Field.of("a", STANDARD).withMeasurements(known))
                    .field(Field.of("b", STANDARD).withCorrelation(Correlation.exponential(2)))
                    .cross("a", "b", 0.5)
                    .expansion(Expansion.DEFAULT.withTolerance(1e-5))
                    .build());
    PreparedField free = prepared.apply(List.of());
    double[] a = draw(free, exact(free), "a")[27];
    double[][] b = draw(free, exact(free), "b");
    double[][] given =
        draw(prepared.apply(List.of(at(3.5, 3.5, 2, 0))), Sampling.mirrored(2, 1), "b");
    assertThat(Arrays.stream(given).mapToDouble(Fixtures::mean).toArray())
        .containsExactly(
            Arrays.stream(b).mapToDouble(values -> 2 * covariance(a, values)).toArray(),
            within(1e-3));
  }

  @Test
  void aLargeErrorOnALognormalPropertyFollowsBayesRule() {
    // By quadrature, the posterior of a prior of mean 10 and cov 0.5 after reading 2 ± 3 has mean
    // 5.47 and deviation 1.69.
    double[] a =
        draw(
            measured(
                plate(2, 2),
                Correlation.gaussian(3),
                Marginal.lognormal(10, 0.5),
                at(0.5, 0.5, 2, 3)),
            Sampling.mirrored(8000, 1),
            "a")[0];
    assertThat(mean(a)).isCloseTo(5.47, withinPercentage(1));
    assertThat(std(a)).isCloseTo(1.69, withinPercentage(10));
  }

  @Test
  void aMeasurementFarFromTheMeshIsWarnedOf() {
    assertThat(
            measured(plate(8, 8), Correlation.gaussian(3), STANDARD, at(3000, 3000, 1, 0))
                .warnings())
        .singleElement()
        .asString()
        .contains("(3000.0, 3000.0, 0.0)", "units");
  }

  @Test
  void aRepeatedMeasurementIsHarmlessButAContradictionIsNamed() {
    assertThat(
            draw(
                measured(
                    plate(5, 5),
                    Correlation.gaussian(3),
                    STANDARD,
                    at(0.5, 0.5, 1, 0),
                    at(0.5, 0.5, 1, 0)),
                Sampling.mirrored(4, 1),
                "a")[0])
        .containsOnly(new double[] {1}, within(1e-9));
    for (double gap : new double[] {0, 0.01}) {
      assertThatThrownBy(
              () ->
                  measured(
                      plate(5, 5),
                      Correlation.gaussian(3),
                      STANDARD,
                      at(1, 1, 1, 0),
                      at(4, 4, 0, 0),
                      at(1 + gap, 1, -1, 0)))
          .hasMessageContainingAll(
              "field.a.measurements", "contradict", "a = 1.0 at (1.0", "a = -1.0", "std");
    }
  }

  @Test
  void aValueOutOfReachOrAMissingCoordinateIsRefused() {
    assertThatThrownBy(
            () ->
                measured(
                    plate(5, 5),
                    Correlation.gaussian(3),
                    Marginal.lognormal(1, 0.1),
                    at(1, 1, -2, 0)))
        .hasMessageContainingAll("-2.0", "units");
    assertThatThrownBy(() -> measured(cloud(20), Correlation.gaussian(3), STANDARD, at(1, 1, 0, 0)))
        .hasMessageContaining("have no z");
  }
}
