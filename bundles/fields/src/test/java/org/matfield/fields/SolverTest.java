package org.matfield.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.matfield.fields.Fixtures.SERVICE;
import static org.matfield.fields.Fixtures.STANDARD;
import static org.matfield.fields.Fixtures.cloud;
import static org.matfield.fields.Fixtures.correlation;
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

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.field.ExpansionReport;
import org.matfield.api.field.PreparedField;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.mesh.MeshBuilder;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Sampling;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.Parallel;

/** Every fast path against the dense matrix. */
class SolverTest {
  private static final Mesh CLOUD = cloud(3200);

  /** The leading eigenvalues of the whole weighted matrix. */
  private static double[] dense(Mesh mesh, DoubleUnaryOperator correlation, int count) {
    double mean = IntStream.range(0, mesh.size()).mapToDouble(mesh::volume).average().orElseThrow();
    Matrix matrix =
        Matrix.of(
            mesh.size(),
            mesh.size(),
            (i, j) -> {
              double dx = mesh.centroid(i, 0) - mesh.centroid(j, 0);
              double dy = mesh.centroid(i, 1) - mesh.centroid(j, 1);
              double dz = mesh.centroid(i, 2) - mesh.centroid(j, 2);
              return correlation.applyAsDouble(Math.sqrt(dx * dx + dy * dy + dz * dz))
                  * Math.sqrt(mesh.volume(i) * mesh.volume(j))
                  / mean;
            });
    Backend backend = Backend.plain(Parallel.SERIAL);
    return Arrays.copyOf(
        backend
            .leadingEigenpairs(mesh.size(), count, (x, y) -> backend.multiply(matrix, x, y))
            .values(),
        count);
  }

  private static double eigenvalueError(ExpansionReport report, double[] wanted) {
    return IntStream.range(0, wanted.length)
        .mapToDouble(k -> Math.abs(report.eigenvalues().get(k) / wanted[k] - 1))
        .max()
        .orElseThrow();
  }

  @Test
  void pivotedCholeskyMeetsTheToleranceAndMeasuresItsErrorHonestly() {
    PreparedField field = standard(CLOUD, Correlation.gaussian(10), Expansion.DEFAULT);
    assertThat(field.expansion().solver()).isEqualTo("pivoted-cholesky");
    assertThat(eigenvalueError(field.expansion(), dense(CLOUD, r -> Math.exp(-r * r / 100), 20)))
        .isLessThan(0.005);
    double[][] g = draw(field, exact(field), "g");
    double error =
        covarianceError(g, g, 3, (i, j) -> Math.exp(-Math.pow(distance(CLOUD, i, j) / 10, 2)));
    assertThat(error).isLessThan(0.02).isLessThan(1.3 * field.expansion().correlationError());
    assertThat(Arrays.stream(g).mapToDouble(Fixtures::std).toArray())
        .containsOnly(new double[] {1}, within(1e-9));
    assertThat(field.warnings()).isEmpty();
  }

  @Test
  void natafsCorrectionReachesTheEigenvaluesOfASmoothField() {
    ExpansionReport report =
        SERVICE
            .prepare(
                CLOUD,
                model(Correlation.gaussian(10)).field("a", Marginal.lognormal(1, 0.5)).build())
            .expansion();
    assertThat(
            eigenvalueError(
                report,
                dense(
                    CLOUD, r -> Math.log1p(0.25 * Math.exp(-r * r / 100)) / Math.log1p(0.25), 20)))
        .isLessThan(0.005);
    assertThat(report.correlationError()).isLessThan(0.02);
  }

  @Test
  void arpackFindsTheLeadingModesOfARoughField() {
    PreparedField field =
        standard(CLOUD, Correlation.exponential(10), Expansion.DEFAULT.withModes(30));
    assertThat(field.expansion().solver()).isEqualTo("arpack");
    assertThat(eigenvalueError(field.expansion(), dense(CLOUD, r -> Math.exp(-r / 10), 30)))
        .isLessThan(0.005);
    assertThat(field.warnings())
        .singleElement()
        .asString()
        .contains("more than the tolerance", "remainder = \"sample\"");
  }

  @Test
  void arpackFindsTheModesOfABlockMatrixWhichAreProductsOfTheTwoSmallProblems() {
    Mesh mesh = cloud(1600);
    ExpansionReport report =
        SERVICE
            .prepare(
                mesh,
                model(Correlation.exponential(10))
                    .field("a", STANDARD)
                    .field("b", STANDARD)
                    .cross("a", "b", 0.6)
                    .expansion(Expansion.DEFAULT.withMethod(Expansion.Method.BLOCK).withModes(20))
                    .build())
            .expansion();
    double[] products =
        Arrays.stream(dense(mesh, r -> Math.exp(-r / 10), 20))
            .flatMap(value -> DoubleStream.of(-1.6 * value, -0.4 * value))
            .sorted()
            .limit(20)
            .map(value -> -value)
            .toArray();
    assertThat(report.solver()).isEqualTo("arpack");
    assertThat(eigenvalueError(report, products)).isLessThan(0.005);
  }

  @Test
  void reducedModesOfALargeGridAreProductsOfThoseAlongItsAxes() {
    ExpansionReport report =
        standard(
                plate(200, 180),
                Correlation.of("separable-exponential", 60),
                Expansion.DEFAULT.withModes(20))
            .expansion();
    double[] across = dense(plate(180, 1), r -> Math.exp(-r / 60), 20);
    double[] products =
        Arrays.stream(dense(plate(200, 1), r -> Math.exp(-r / 60), 20))
            .flatMap(along -> Arrays.stream(across).map(value -> -along * value))
            .sorted()
            .limit(20)
            .map(value -> -value)
            .toArray();
    assertThat(eigenvalueError(report, products)).isLessThan(0.02);
  }

  @ParameterizedTest
  @CsvSource({"gaussian, 400, 0.99", "gaussian, 2000, 0.9999", "exponential, 2000, 0.87"})
  void aShareOfVarianceTakesTheFewestModesThatHoldIt(String model, int elements, double share) {
    ExpansionReport report =
        standard(cloud(elements), Correlation.of(model, 12), Expansion.DEFAULT.withVariance(share))
            .expansion();
    assertThat(report.capturedVariance()).isGreaterThanOrEqualTo(share);
    assertThat(report.capturedVariance() - report.eigenvalues().get(report.modes() - 1) / elements)
        .isLessThan(share);
  }

  @Test
  void aRoughFieldGetsFullRankWithItsLeadingModesStillExact() {
    PreparedField field = standard(CLOUD, Correlation.exponential(10), Expansion.DEFAULT);
    assertThat(field.expansion().remainder()).isEqualTo(Expansion.Remainder.SAMPLE);
    assertThat(field.expansion().correlationError()).isLessThan(0.02);
    double[] wanted = dense(CLOUD, r -> Math.exp(-r / 10), 10);
    assertThat(eigenvalueError(field.expansion(), wanted)).isLessThan(0.02);
    double[][] g = draw(field, Sampling.mirrored(3000, 1), "g");
    assertThat(covarianceError(g, g, 23, (i, j) -> Math.exp(-distance(CLOUD, i, j) / 10)))
        .isLessThan(0.02 + noise(1500) / 2);
    // The variance of the first mode's amplitude is its eigenvalue; random draws would scatter by
    // 3.7%.
    double[] mode = field.mode("g", 0);
    double mean = IntStream.range(0, g.length).mapToDouble(CLOUD::volume).average().orElseThrow();
    double[] amplitudes =
        IntStream.range(0, 3000)
            .mapToDouble(
                s ->
                    IntStream.range(0, g.length)
                        .mapToDouble(e -> g[e][s] * mode[e] * CLOUD.volume(e) / mean)
                        .sum())
            .toArray();
    assertThat(std(amplitudes))
        .isCloseTo(field.expansion().eigenvalues().get(0), withinPercentage(0.2));
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 45})
  void aSampledRemainderRestoresWhatFewModesLack(int side) {
    Mesh mesh = plate(side, side);
    PreparedField field =
        standard(
            mesh,
            Correlation.gaussian(side / 3.0),
            Expansion.DEFAULT.withModes(3).withRemainder(Expansion.Remainder.SAMPLE));
    assertThat(field.expansion().variables()).isEqualTo(3);
    double[][] g = draw(field, Sampling.mirrored(4000, 1), "g");
    assertThat(
            covarianceError(
                g,
                g,
                side / 2 + 1,
                (i, j) -> Math.exp(-Math.pow(3 * distance(mesh, i, j) / side, 2))))
        .isLessThan(noise(2000));
  }

  @ParameterizedTest
  @CsvSource({"gaussian, 18, 0", "gaussian, 48, 0", "exponential, 48, 0", "exponential, 48, 22"})
  void threadsAndBackEndsAgreeOnASquareWithItsRepeatedEigenvalues(
      String model, int side, int modes) {
    FieldModel two =
        model(Correlation.of(model, side / 4.0))
            .field("a", Marginal.lognormal(1, 0.3))
            .field("b", STANDARD)
            .cross("a", "b", 0.5)
            .expansion(modes == 0 ? Expansion.DEFAULT : Expansion.DEFAULT.withModes(modes))
            .build();
    Function<Execution, double[]> sample =
        execution ->
            SERVICE
                .prepare(plate(side, side), two, execution)
                .sample(Sampling.mirrored(40, 5))
                .get(7)
                .values("b");
    double[] usual = sample.apply(Execution.defaults().withThreads(3));
    assertThat(sample.apply(Execution.defaults().withThreads(1))).isEqualTo(usual);
    assertThat(sample.apply(Execution.defaults().withNativeLibraries(false)))
        .containsExactly(usual, within(1e-5));
  }

  @Test
  void refiningOneEndDoesNotChangeTheModesUnlessWeightsAreEqual() {
    MeshBuilder builder = Mesh.builder();
    IntStream.range(0, 300)
        .forEach(
            i ->
                builder.addPoint(
                    i,
                    i < 200 ? (i + 0.5) / 200 : 1 + (i - 199.5) * 0.09,
                    0,
                    0,
                    i < 200 ? 0.005 : 0.09));
    // On a line of length L the first eigenvalue of exp(−r) is 2/(1 + ω²), with ω·tan(ωL/2) = 1.
    double share = 2 / (1 + Math.pow(0.2627675, 2)) / 10;
    Expansion one = Expansion.DEFAULT.withModes(1);
    assertThat(
            standard(builder.build(), Correlation.exponential(1), one)
                .expansion()
                .capturedVariance())
        .isCloseTo(share, withinPercentage(0.2));
    assertThat(
            standard(
                    builder.build(),
                    Correlation.exponential(1),
                    one.withWeights(Expansion.Weights.EQUAL))
                .expansion()
                .capturedVariance())
        .isGreaterThan(2 * share);
  }

  @Test
  void aJobTooLargeForItsMemoryIsRefusedWithWhatItNeeds() {
    FieldModel model =
        model(Correlation.exponential(3))
            .field("g", STANDARD)
            .expansion(Expansion.DEFAULT.withModes(9000))
            .build();
    assertThatThrownBy(
            () ->
                SERVICE.prepare(
                    plate(100, 100), model, Execution.defaults().withMemory(200_000_000)))
        .isInstanceOf(InputException.class)
        .hasMessageMatching("memory: .* needs about 56\\d\\d MB.*Allow more memory.*");
  }

  @Test
  void anotherMeanNeedsNoNewFactorButAnotherShapeDoes() {
    Function<Marginal, FieldModel> with =
        marginal ->
            FieldModel.builder()
                .correlation(Correlation.exponential(3))
                .field("g", marginal)
                .build();
    PreparedField first =
        Fixtures.SERVICE.prepare(Fixtures.plate(8, 8), with.apply(Marginal.lognormal(1, 0.3)));
    List<String> stages = new ArrayList<>();
    Execution watched =
        Execution.defaults().withThreads(1).withProgress((stage, fraction) -> stages.add(stage));
    PreparedField doubled =
        Fixtures.SERVICE.prepareAgain(first, with.apply(Marginal.lognormal(2, 0.3)), watched);
    assertThat(stages).isEmpty();
    assertThat(doubled.sample(Sampling.mirrored(2, 1)).get(1).values("g"))
        .containsExactly(
            Arrays.stream(first.sample(Sampling.mirrored(2, 1)).get(1).values("g"))
                .map(value -> 2 * value)
                .toArray(),
            within(1e-9));
    Fixtures.SERVICE.prepareAgain(first, with.apply(Marginal.lognormal(1, 0.6)), watched);
    assertThat(stages).contains("Decomposing the covariance");
  }
}
