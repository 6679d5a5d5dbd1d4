package org.matfield.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.matfield.fields.Fixtures.SERVICE;
import static org.matfield.fields.Fixtures.STANDARD;
import static org.matfield.fields.Fixtures.cloud;
import static org.matfield.fields.Fixtures.correlation;
import static org.matfield.fields.Fixtures.covariance;
import static org.matfield.fields.Fixtures.covarianceError;
import static org.matfield.fields.Fixtures.distance;
import static org.matfield.fields.Fixtures.draw;
import static org.matfield.fields.Fixtures.mean;
import static org.matfield.fields.Fixtures.model;
import static org.matfield.fields.Fixtures.noise;
import static org.matfield.fields.Fixtures.plate;
import static org.matfield.fields.Fixtures.standard;
import static org.matfield.fields.Fixtures.std;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.matfield.api.field.ExpansionReport;
import org.matfield.api.field.PreparedField;
import org.matfield.api.field.Sample;
import org.matfield.api.mesh.Grid;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.mesh.MeshBuilder;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Cross;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.Field;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Measurement;
import org.matfield.api.model.Sampling;
import org.matfield.api.model.Spectral;

class SpectralTest {
  private static final Expansion SPECTRAL = Expansion.DEFAULT.withMethod(Expansion.Method.SPECTRAL);
  private static final Spectral PERIODIC = Spectral.DEFAULT.asPeriodic();

  /** The grid of both of Yamazaki and Shinozuka's examples, for d = 1. */
  private static final Mesh PAPER =
      Grid.of(new int[] {64, 64}, new double[] {0.625, 0.625}, new double[2]);

  private static Marginal beta(double q, double r) {
    return Marginal.of("beta").with("mean", 0).with("std", 1).with("shapes", q, r);
  }

  /** The relative distance of a sample's periodogram from the paper's spectrum. */
  private static double spectrumError(double[] values) {
    FastFourierTransformer fft = new FastFourierTransformer(DftNormalization.STANDARD);
    Complex[][] rows =
        IntStream.range(0, 64)
            .mapToObj(
                i ->
                    fft.transform(
                        Arrays.copyOfRange(values, 64 * i, 64 * i + 64), TransformType.FORWARD))
            .toArray(Complex[][]::new);
    double step = 2 * Math.PI / 40;
    double wrong = 0;
    double whole = 0;
    for (int j = 0; j < 64; j++) {
      int column = j;
      Complex[] waves =
          fft.transform(
              Arrays.stream(rows).map(row -> row[column]).toArray(Complex[]::new),
              TransformType.FORWARD);
      for (int i = 0; i < 64; i++) {
        double wanted =
            Math.exp(
                    -step
                        * step
                        * (Math.pow(Math.min(i, 64 - i), 2) + Math.pow(Math.min(j, 64 - j), 2))
                        / 4)
                / (4 * Math.PI)
                * step
                * step;
        wrong += Math.pow(Math.pow(waves[i].abs() / 4096, 2) - wanted, 2);
        whole += wanted * wanted;
      }
    }
    return Math.sqrt(wrong / whole);
  }

  @Test
  void theIterationOf1988BringsEachSampleNearTheSpectrumAndKeepsItsMarginal() {
    PreparedField field =
        SERVICE.prepare(
            PAPER,
            model(Correlation.gaussian(1))
                .field("b", beta(4, 2))
                .expansion(SPECTRAL.withSpectral(PERIODIC.withIteration(Spectral.Iteration.SAMPLE)))
                .build());
    assertThat(field.expansion().spectrumErrors())
        .hasSize(4)
        .first()
        .satisfies(before -> assertThat(before).isCloseTo(0.18, within(0.03)));
    field
        .sample(Sampling.mirrored(6, 1))
        .forEach(
            sample -> {
              double[] b = sample.values("b");
              assertThat(spectrumError(b)).isLessThan(0.13);
              Arrays.sort(b);
              // About 500 of the points are independent, for which Kolmogorov's statistic rarely
              // exceeds 0.07.
              assertThat(
                      IntStream.range(0, 4096)
                          .mapToDouble(
                              i ->
                                  Math.abs(
                                      Beta.regularizedBeta((b[i] / Math.sqrt(14) + 1) / 1.5, 4, 2)
                                          - i / 4096.0))
                          .max()
                          .orElseThrow())
                  .isLessThan(0.07);
            });
  }

  @ParameterizedTest
  @EnumSource(names = {"ENSEMBLE", "SAMPLE"})
  void theBivariateExampleHasItsCovariancesOverAHundredSamples(Spectral.Iteration iteration) {
    PreparedField field =
        SERVICE.prepare(
            PAPER,
            model(Correlation.gaussian(1))
                .field("a", beta(4, 2))
                .field("b", beta(2, 2))
                .cross("a", "b", 0.7)
                .expansion(SPECTRAL.withSpectral(PERIODIC.withIteration(iteration)))
                .build());
    double[][][] values = {
      draw(field, Sampling.mirrored(100, 1), "a"), draw(field, Sampling.mirrored(100, 1), "b")
    };
    for (int pair = 0; pair < 4; pair++) {
      double[][] u = values[pair / 2];
      double[][] v = values[pair % 2];
      for (int k = 0; k < 4; k++) {
        int lag = k;
        // Fifty draws of about 500 independent points each.
        assertThat(
                IntStream.range(0, 4096)
                    .mapToDouble(e -> covariance(u[e], v[(e + 64 * lag) % 4096]))
                    .average()
                    .orElseThrow())
            .isCloseTo(
                (pair % 3 == 0 ? 1 : 0.7) * Math.exp(-Math.pow(0.625 * k, 2)),
                within(noise(25_000) / 2));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"gaussian, 3", "exponential, 3", "spherical, 7", "separable-exponential, 4"})
  void aPaddedGridOfOddSizesMatchesTheDenseCovariance(String model, double length) {
    Mesh grid = Grid.of(new int[] {7, 5, 3}, new double[] {1, 2, 1.5}, new double[3]);
    Correlation turned = Correlation.of(model, length, length / 2, length).withAngles(30, 20);
    PreparedField dense = standard(grid, turned, Expansion.DEFAULT.withTolerance(1e-6));
    double[][] wanted = draw(dense, Fixtures.exact(dense), "g");
    PreparedField field = standard(grid, turned, SPECTRAL);
    double[][] g = draw(field, Sampling.mirrored(3000, 1), "g");
    assertThat(field.expansion().correlationError()).isLessThan(0.02);
    assertThat(covarianceError(g, g, 1, (i, j) -> covariance(wanted[i], wanted[j])))
        .isLessThan(noise(1500) * 0.8);
  }

  @ParameterizedTest
  @CsvSource({"gaussian, 2", "exponential, 1"})
  void interpolationToAMeshKeepsTheVarianceAndTheCorrelation(String model, double power) {
    Mesh mesh = cloud(80);
    PreparedField field = standard(mesh, Correlation.of(model, 4), SPECTRAL);
    double[][] g = draw(field, Sampling.mirrored(600, 1), "g");
    assertThat(field.expansion().correlationError()).isLessThan(0.02);
    assertThat(
            Arrays.stream(g)
                .mapToDouble(values -> covariance(values, values))
                .average()
                .orElseThrow())
        .isCloseTo(1, within(noise(300 * 40)));
    assertThat(
            covarianceError(
                g, g, 1, (i, j) -> Math.exp(-Math.pow(distance(mesh, i, j) / 4, power))))
        .isLessThan(noise(300) * 0.8);
  }

  @Test
  void oneCoincidentPairAmongManySitesKeepsItsCorrelationInARoughField() {
    MeshBuilder builder = Mesh.builder();
    IntStream.range(0, 900).forEach(i -> builder.addPoint(i, 2.9 * (i == 500 ? 501 : i), 0, 0, 1));
    double[][] g =
        draw(
            standard(builder.build(), Correlation.exponential(3), SPECTRAL),
            Sampling.mirrored(100, 1),
            "g");
    assertThat(correlation(g[500], g[501])).isGreaterThan(0.98);
  }

  @Test
  void aMeasurementBetweenAGridsPointsGetsAFinerLattice() {
    Field known =
        Field.of("g", STANDARD).withMeasurements(List.of(new Measurement(8, 0.5, 0, 1, 0)));
    PreparedField field =
        SERVICE.prepare(
            plate(13, 1),
            model(Correlation.exponential(4)).field(known).expansion(SPECTRAL).build());
    double[] beside = draw(field, Sampling.mirrored(8000, 1), "g")[7];
    double wanted = 1 - Math.exp(-0.25);
    assertThat(field.warnings()).isEmpty();
    assertThat(covariance(beside, beside)).isCloseTo(wanted, within(0.02 + wanted * noise(4000)));
  }

  @Test
  void aShiftIsAPhaseDelay() {
    Mesh grid = plate(16, 9);
    FieldModel model =
        model(Correlation.gaussian(3))
            .field("a", STANDARD)
            .field("b", STANDARD)
            .field("c", STANDARD)
            .cross(Cross.of("a", "b", 1).withShift(2, -1))
            .cross(Cross.of("c", "b", -1).withShift(1, 0))
            .cross(Cross.of("a", "c", -1).withShift(1, -1))
            .expansion(SPECTRAL.withSpectral(PERIODIC).withTolerance(0.2))
            .build();
    Sample sample = SERVICE.prepare(grid, model).sample(Sampling.mirrored(2, 1)).get(2);
    assertThat(sample.values("b")[9 * 5 + 3])
        .isCloseTo(sample.values("a")[9 * 3 + 4], within(0.02))
        .isCloseTo(-sample.values("c")[9 * 4 + 3], within(0.02));
  }

  @Test
  void aPeriodicFieldJoinsUpAndAPaddedOneDoesNot() {
    Function<Expansion, Double> ends =
        expansion -> {
          double[][] g =
              draw(
                  standard(plate(30, 1), Correlation.gaussian(3), expansion),
                  Sampling.mirrored(200, 1),
                  "g");
          return covariance(g[0], g[29]);
        };
    assertThat(ends.apply(SPECTRAL.withSpectral(PERIODIC)))
        .isCloseTo(Math.exp(-1 / 9.0), within(1e-6));
    assertThat(ends.apply(SPECTRAL)).isCloseTo(0, within(0.02));
  }

  @Test
  void theEnsembleIterationUndoesWhatASkewedMarginalDoes() {
    Function<Spectral.Iteration, ExpansionReport> report =
        iteration ->
            SERVICE
                .prepare(
                    plate(256, 1),
                    model(Correlation.gaussian(4))
                        .field("a", Marginal.lognormal(1, 0.6))
                        .expansion(SPECTRAL.withSpectral(PERIODIC.withIteration(iteration)))
                        .build())
                .expansion();
    // Untuned, ρ becomes (1.36^ρ − 1)/0.36, which is farthest from it at a lag of 3.
    double rho = Math.exp(-9 / 16.0);
    assertThat(report.apply(Spectral.Iteration.NONE).correlationError())
        .isCloseTo(rho - (Math.pow(1.36, rho) - 1) / 0.36, within(1e-6));
    assertThat(report.apply(Spectral.Iteration.ENSEMBLE).correlationError()).isLessThan(0.005);
  }

  @Test
  void autoTakesItForAShortSmoothFieldWithMeasurementsAGradientAndAnUnlikePartner() {
    Field strength =
        Field.of("a", Marginal.normal(10, 1))
            .withGradient(0.1)
            .withMeasurements(List.of(new Measurement(20.5, 20.5, 0, 14.05, 0)));
    PreparedField field =
        SERVICE.prepare(
            plate(70, 70),
            model(Correlation.gaussian(1.5))
                .field(strength)
                .field(Field.of("b", STANDARD).withCorrelation(Correlation.gaussian(3)))
                .cross("a", "b", 0.6)
                .build());
    assertThat(field.expansion().method()).isEqualTo(Expansion.Method.SPECTRAL);
    assertThat(field.warnings()).isEmpty();
    double[][] a = draw(field, Sampling.mirrored(400, 1), "a");
    double[][] b = draw(field, Sampling.mirrored(400, 1), "b");
    assertThat(a[20 * 70 + 20]).containsOnly(new double[] {14.05}, within(1e-7));
    assertThat(mean(b[20 * 70 + 20])).isCloseTo(0.6 * 2, within(1e-6));
    assertThat(std(b[20 * 70 + 20])).isCloseTo(0.8, within(noise(200) / 2));
    assertThat(
            IntStream.range(3000, 4900)
                .mapToDouble(e -> correlation(a[e], b[e]))
                .average()
                .orElseThrow())
        .isCloseTo(0.6, within(noise(200 * 100)));
    assertThat(field.sample(Sampling.mirrored(400, 1)).get(8).values("b")[77])
        .isCloseTo(b[77][7], within(1e-9));
  }

  @Test
  void whatItCannotDoIsRefusedByName() {
    assertThatThrownBy(
            () -> standard(plate(9, 7), Correlation.exponential(1e4), SPECTRAL.withTolerance(1e-4)))
        .hasMessageContaining("method = \"auto\"");
    assertThatThrownBy(
            () ->
                standard(
                    plate(4, 4),
                    Correlation.gaussian(2),
                    SPECTRAL.withValues(Expansion.Values.AVERAGE)))
        .hasMessageContaining("values = \"average\"");
    assertThatThrownBy(
            () ->
                standard(
                    plate(4, 4),
                    Correlation.gaussian(2),
                    SPECTRAL.withRemainder(Expansion.Remainder.DROP)))
        .hasMessageContaining("remainder");
    assertThatThrownBy(() -> SPECTRAL.withSpectral(PERIODIC).withMethod(Expansion.Method.BLOCK))
        .hasMessageContaining("periodic");
  }
}
