package org.matfield.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.matfield.fields.Fixtures.SERVICE;
import static org.matfield.fields.Fixtures.STANDARD;
import static org.matfield.fields.Fixtures.correlation;
import static org.matfield.fields.Fixtures.covariance;
import static org.matfield.fields.Fixtures.covarianceError;
import static org.matfield.fields.Fixtures.distance;
import static org.matfield.fields.Fixtures.draw;
import static org.matfield.fields.Fixtures.exact;
import static org.matfield.fields.Fixtures.mean;
import static org.matfield.fields.Fixtures.model;
import static org.matfield.fields.Fixtures.plate;
import static org.matfield.fields.Fixtures.standard;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.matfield.api.field.ExpansionReport;
import org.matfield.api.field.PreparedField;
import org.matfield.api.field.Sample;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.CovarianceFunction;
import org.matfield.api.model.Cross;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.Field;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Sampling;

class CrossCorrelationTest {
  private static final Mesh PLATE = plate(12, 12);
  private static final Marginal BETA =
      Marginal.of("beta").with("mean", 0).with("std", 1).with("shapes", 2, 2);

  private static FieldModel.Builder pair(
      Correlation correlation, Marginal a, Marginal b, double coefficient) {
    return model(correlation).field("a", a).field("b", b).cross("a", "b", coefficient);
  }

  @ParameterizedTest
  @CsvSource({"MODAL, 12", "BLOCK, 12", "MODAL, 40", "BLOCK, 40"})
  void bothMethodsGiveTheCrossCovariance(Expansion.Method method, int side) {
    Mesh mesh = plate(side, side);
    PreparedField field =
        SERVICE.prepare(
            mesh,
            pair(Correlation.gaussian(side / 3.0), STANDARD, STANDARD, -0.6)
                .expansion(Expansion.DEFAULT.withMethod(method))
                .build());
    assertThat(field.expansion().method()).isEqualTo(method);
    assertThat(
            covarianceError(
                draw(field, exact(field), "a"),
                draw(field, exact(field), "b"),
                side / 6,
                (i, j) -> -0.6 * Math.exp(-Math.pow(3 * distance(mesh, i, j) / side, 2))))
        .isLessThan(0.02);
  }

  @ParameterizedTest
  @CsvSource({
    "MODAL, exponential, 12",
    "BLOCK, exponential, 12",
    "MODAL, gaussian, 40",
    "MODAL, exponential, 40",
    "BLOCK, exponential, 30"
  })
  void unlikeMarginalsOnASquareKeepTheirOwnCorrelations(
      Expansion.Method method, String model, int side) {
    Mesh mesh = plate(side, side);
    PreparedField field =
        SERVICE.prepare(
            mesh,
            pair(Correlation.of(model, side / 4.0), Marginal.lognormal(1, 0.6), BETA, 0.7)
                .expansion(Expansion.DEFAULT.withMethod(method))
                .build());
    double[][] a = draw(field, Sampling.mirrored(3000, 1), "a");
    double[][] b = draw(field, Sampling.mirrored(3000, 1), "b");
    // Means over the elements have about 16 independent patches, which divides the noise by 4;
    // uncorrected, they would be off by 0.06 and 0.04.
    assertThat(
            IntStream.range(0, a.length)
                .mapToDouble(e -> correlation(a[e], b[e]))
                .average()
                .orElseThrow())
        .isCloseTo(0.7, within(0.015));
    assertThat(
            IntStream.range(0, a.length - side * side / 4)
                .mapToDouble(e -> correlation(a[e], a[e + side / 4 * side]))
                .average()
                .orElseThrow())
        .isCloseTo(
            Math.exp(
                -Math.pow(Math.floorDiv(side, 4) / (side / 4.0), model.equals("gaussian") ? 2 : 1)),
            within(0.015));
  }

  @Test
  void autoMovesToTheBlockMethodWhenTheModalOneMissesTheTolerance() {
    FieldModel.Builder model =
        pair(Correlation.exponential(4), Marginal.lognormal(1, 0.8), BETA, 0.7);
    PreparedField modal =
        SERVICE.prepare(
            PLATE, model.expansion(Expansion.DEFAULT.withMethod(Expansion.Method.MODAL)).build());
    assertThat(modal.warnings()).singleElement().asString().contains("method = \"auto\"");
    ExpansionReport auto =
        SERVICE.prepare(PLATE, model.expansion(Expansion.DEFAULT).build()).expansion();
    assertThat(auto.method()).isEqualTo(Expansion.Method.BLOCK);
    assertThat(auto.correlationError()).isLessThan(0.02);
  }

  @Test
  void aShiftDelaysTheSecondField() {
    PreparedField field =
        SERVICE.prepare(
            PLATE,
            model(Correlation.gaussian(3))
                .field("a", STANDARD)
                .field("b", STANDARD)
                .cross(Cross.of("b", "a", 0.6).withShift(2, -1))
                .build());
    assertThat(
            covarianceError(
                draw(field, exact(field), "b"),
                draw(field, exact(field), "a"),
                1,
                (i, j) ->
                    0.6
                        * Math.exp(
                            -(Math.pow(PLATE.centroid(j, 0) - PLATE.centroid(i, 0) - 2, 2)
                                    + Math.pow(PLATE.centroid(j, 1) - PLATE.centroid(i, 1) + 1, 2))
                                / 9)))
        .isLessThan(0.02);
  }

  @ParameterizedTest
  @CsvSource({"1, MODAL", "-1, MODAL", "-1, BLOCK"})
  void aSingularCrossMatrixNeedsHalfTheVariables(double coefficient, Expansion.Method method) {
    PreparedField field =
        SERVICE.prepare(
            PLATE,
            pair(Correlation.gaussian(3), STANDARD, STANDARD, coefficient)
                .expansion(Expansion.DEFAULT.withMethod(method))
                .build());
    assertThat(field.expansion().variables())
        .isEqualTo(
            standard(PLATE, Correlation.gaussian(3), Expansion.DEFAULT).expansion().variables());
    Sample sample = field.sample(Sampling.mirrored(1, 1)).get(1);
    assertThat(sample.values("b"))
        .containsExactly(
            Arrays.stream(sample.values("a")).map(value -> coefficient * value).toArray(),
            within(1e-9));
  }

  @Test
  void fieldsWithDifferentModelsAreCorrectedForTheirOverlapOrRefused() {
    DoubleFunction<FieldModel> model =
        coefficient ->
            model(Correlation.gaussian(4))
                .field("a", STANDARD)
                .field(Field.of("b", STANDARD).withCorrelation(Correlation.exponential(1.5)))
                .cross("a", "b", coefficient)
                .build();
    PreparedField field = SERVICE.prepare(PLATE, model.apply(0.5));
    double[][] a = draw(field, exact(field), "a");
    double[][] b = draw(field, exact(field), "b");
    assertThat(
            IntStream.range(0, 144)
                .mapToDouble(e -> covariance(a[e], b[e]))
                .average()
                .orElseThrow())
        .isCloseTo(0.5, within(0.005));
    assertThat(covarianceError(b, b, 1, (i, j) -> Math.exp(-distance(PLATE, i, j) / 1.5)))
        .isLessThan(0.02);
    assertThatThrownBy(() -> SERVICE.prepare(PLATE, model.apply(0.95)))
        .hasMessageMatching("cross.a.b.coefficient: .*only reach -0\\.\\d+ to 0\\.\\d+.*");
  }

  @Test
  void fieldsThatNoCrossNamesAreUncorrelated() {
    PreparedField field =
        SERVICE.prepare(
            PLATE,
            model(Correlation.gaussian(4)).field("a", STANDARD).field("b", STANDARD).build());
    assertThat(
            covarianceError(
                draw(field, exact(field), "a"), draw(field, exact(field), "b"), 1, (i, j) -> 0))
        .isLessThan(1e-12);
  }

  @Test
  void impossibleTargetsAreRefusedWithWhatIsPossible() {
    Marginal skewed = Marginal.lognormal(1, 1);
    assertThatThrownBy(
            () ->
                SERVICE.prepare(PLATE, pair(Correlation.gaussian(3), skewed, skewed, -0.8).build()))
        .hasMessageContaining("from -0.5000 to 1.0000");
    assertThatThrownBy(
            () ->
                SERVICE.check(
                    pair(Correlation.gaussian(3), STANDARD, STANDARD, 0.9)
                        .field("c", STANDARD)
                        .cross("b", "c", 0.9)
                        .cross("a", "c", -0.9)
                        .build()))
        .hasMessageMatching(
            "cross: .*a and b 0.(499|500), a and c -0.(499|500), b and c 0.(499|500).");
    assertThatThrownBy(
            () ->
                SERVICE.prepare(
                    PLATE,
                    pair(Correlation.gaussian(3), skewed, skewed, -0.45)
                        .field("c", skewed)
                        .cross("b", "c", -0.45)
                        .cross("a", "c", -0.45)
                        .build()))
        .hasMessageContaining("these distributions cannot");
  }

  @Test
  void aCallersCovarianceNeedNotBeHomogeneous() {
    // Brownian motion along x, and a second field that is twice it plus independent noise.
    CovarianceFunction function =
        (f, p, g, q) ->
            (f.equals("a") ? 1 : 2) * (g.equals("a") ? 1 : 2) * Math.min(p[0], q[0])
                + (f.equals("b") && g.equals("b") ? Math.exp(-Math.abs(p[0] - q[0])) : 0);
    Mesh line = plate(30, 1);
    PreparedField field =
        SERVICE.prepare(
            line,
            FieldModel.builder()
                .covariance(function)
                .field("a", Marginal.normal(5, 1))
                .field("b", STANDARD)
                .expansion(Expansion.DEFAULT.withTolerance(1e-6))
                .build());
    double[][] a = draw(field, exact(field), "a");
    assertThat(mean(a[20])).isCloseTo(5, within(1e-9));
    assertThat(
            covarianceError(
                a, draw(field, exact(field), "b"), 1, (i, j) -> 2 * (Math.min(i, j) + 0.5)))
        .isLessThan(1e-6);
    assertThatThrownBy(
            () ->
                SERVICE.prepare(
                    line,
                    FieldModel.builder()
                        .covariance((f, p, g, q) -> Math.exp(-Math.max(p[0] - q[0], 0)))
                        .field("a", STANDARD)
                        .build()))
        .hasMessageContaining("symmetric");
  }

  /**
   * The spectral method misses so fine a tolerance, and the sparse factors that are tried next
   * overflow or overlap too little.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.6, 1.5})
  void aFallbackThatFailsLeavesTheUsableResult(double cov) {
    PreparedField field =
        Fixtures.SERVICE.prepare(
            Fixtures.plate(50, 40),
            FieldModel.builder()
                .field(
                    Field.of("a", Marginal.lognormal(1, cov))
                        .withCorrelation(Correlation.gaussian(2.5)))
                .field(Field.of("b", Fixtures.STANDARD).withCorrelation(Correlation.exponential(2)))
                .cross("a", "b", 0.55)
                .expansion(Expansion.DEFAULT.withTolerance(0.002))
                .build());
    assertThat(field.expansion().method()).isEqualTo(Expansion.Method.SPECTRAL);
    assertThat(field.warnings()).anyMatch(warning -> warning.contains("more than the tolerance"));
  }

  @Test
  void theCapturedVarianceIsTheWorstGroups() {
    Mesh mesh = Fixtures.plate(10, 10);
    PreparedField field =
        Fixtures.SERVICE.prepare(
            mesh,
            FieldModel.builder()
                .field(Field.of("long", Fixtures.STANDARD).withCorrelation(Correlation.gaussian(4)))
                .field(
                    Field.of("short", Fixtures.STANDARD).withCorrelation(Correlation.gaussian(2)))
                .expansion(Expansion.DEFAULT.withModes(25))
                .build());
    assertThat(field.expansion().capturedVariance()).isCloseTo(0.924634, within(1e-6));
  }
}
