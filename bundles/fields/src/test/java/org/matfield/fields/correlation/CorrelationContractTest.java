package org.matfield.fields.correlation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.matfield.api.InputException;
import org.matfield.api.model.Parameters;
import org.matfield.api.spi.CorrelationFamily;
import org.matfield.api.spi.CorrelationFunction;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.Parallel;
import org.matfield.numerics.RandomStream;

class CorrelationContractTest {
  /**
   * A model, its parameter, and its correlation at a separation of (0.3, 0.4, 0); Matérn's from
   * SciPy's kv.
   */
  static Stream<Arguments> models() {
    return Stream.of(
        Arguments.of("gaussian", 0, Math.exp(-0.25)),
        Arguments.of("exponential", 0, Math.exp(-0.5)),
        Arguments.of("separable-exponential", 0, Math.exp(-0.7)),
        Arguments.of("spherical", 0, 1 - 0.75 + 0.0625),
        Arguments.of("power-exponential", 1.4, Math.exp(-Math.pow(0.5, 1.4))),
        Arguments.of("matern", 0.5, Math.exp(-0.5)),
        Arguments.of("matern", 1.5, (1 + Math.sqrt(0.75)) * Math.exp(-Math.sqrt(0.75))),
        Arguments.of("matern", 0.3, 0.49834732636),
        Arguments.of("matern", 1, 0.73191447646),
        Arguments.of("matern", 20, 0.87712749673));
  }

  private static CorrelationFunction create(String name, double parameter) {
    CorrelationFamily family =
        CorrelationModels.BUILT_IN.stream()
            .filter(known -> known.name().equals(name))
            .findFirst()
            .orElseThrow();
    return family.create(
        family.parameterNames().isEmpty()
            ? Parameters.NONE
            : Parameters.NONE.with(family.parameterNames().get(0), parameter));
  }

  @Test
  void theContractCoversEveryFamily() {
    assertThat(models().map(arguments -> arguments.get()[0].toString()).distinct())
        .containsExactlyInAnyOrderElementsOf(
            CorrelationModels.BUILT_IN.stream().map(CorrelationFamily::name).toList());
  }

  @ParameterizedTest
  @MethodSource("models")
  void aModelFollowsItsFormulaAndItsScaleOfFluctuationAndIsPositiveDefinite(
      String name, double parameter, double expected) {
    CorrelationFunction function = create(name, parameter);
    assertThat(function.at(0, 0, 0)).isEqualTo(1);
    assertThat(function.at(0.3, 0.4, 0))
        .isCloseTo(expected, within(1e-8))
        .isEqualTo(function.at(0, -0.3, -0.4));
    assertThat(function.at(1e6, 0, 0)).isCloseTo(0, within(1e-12));
    assertThat(
            IntStream.range(0, 400_000)
                .mapToDouble(i -> 2e-4 * function.at(0, (i + 0.5) * 1e-4, 0))
                .sum())
        .isCloseTo(function.scaleOfFluctuation(), within(1e-6));
    double[] p = RandomStream.of(1, 1).normals(360);
    Matrix matrix =
        Matrix.of(
            120,
            120,
            (i, j) ->
                function.at(
                    (p[i] - p[j]) / 3,
                    (p[120 + i] - p[120 + j]) / 3,
                    (p[240 + i] - p[240 + j]) / 3));
    assertThat(Backend.plain(Parallel.SERIAL).eigenpairs(matrix).values()[119])
        .isGreaterThan(-1e-7);
  }

  @ParameterizedTest
  @CsvSource({"matern, 0, smoothness", "power-exponential, 2.5, exponent"})
  void anImpossibleParameterIsNamed(String name, double parameter, String key) {
    assertThatThrownBy(() -> create(name, parameter))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(key + ": ");
  }
}
