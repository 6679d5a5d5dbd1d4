package org.matfield.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.matfield.api.field.PreparedField;
import org.matfield.api.field.Sample;
import org.matfield.api.mesh.Grid;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Marginal;

/**
 * The covariance of the Gaussian values is summed exactly, from each standard normal's own effect.
 */
class CorrelationSpaceTest {
  private static final Mesh PLATE = Grid.of(new int[] {8, 4}, new double[] {1, 1}, new double[2]);

  private static double covariance(
      PreparedField field, String first, int at, String second, int other) {
    return IntStream.range(0, field.dimension())
        .mapToDouble(
            k -> {
              double[] unit = new double[field.dimension()];
              unit[k] = 1;
              Sample sample = field.realise(1, unit);
              return sample.gaussian(first)[at] * sample.gaussian(second)[other];
            })
        .sum();
  }

  @ParameterizedTest
  @EnumSource(names = {"MODAL", "BLOCK", "SPECTRAL"})
  void partsOfTheGaussianFieldAreTakenAsTheyStand(Expansion.Method method) {
    Correlation parts =
        Correlation.ofParts(
                List.of(
                    Correlation.Part.of(0.4, Correlation.gaussian(Double.POSITIVE_INFINITY)),
                    Correlation.Part.of(0.3, Correlation.exponential(2, 1)),
                    Correlation.Part.of(0.2, Correlation.gaussian(1, 4).withAngles(90))),
                0.1)
            .inSpace(Correlation.Space.GAUSSIAN);
    PreparedField field =
        new RandomFields()
            .prepare(
                PLATE,
                FieldModel.builder()
                    .correlation(parts)
                    .field("k", Marginal.lognormal(1, 2))
                    .field("c", Marginal.lognormal(1, 1))
                    .cross("k", "c", -0.8)
                    .expansion(Expansion.DEFAULT.withMethod(method).withTolerance(0.004))
                    .build());
    double twoAlongX = 0.4 + 0.3 * Math.exp(-1) + 0.2 * Math.exp(-0.25);
    assertThat(field.warnings()).noneMatch(warning -> warning.contains("are off"));
    assertThat(covariance(field, "k", 0, "k", 8)).isCloseTo(twoAlongX, within(0.004));
    assertThat(covariance(field, "k", 0, "c", 0)).isCloseTo(-0.8, within(0.004));
    assertThat(field.targetCorrelation("k", 0, 8))
        .isCloseTo((Math.pow(5, twoAlongX) - 1) / 4, within(1e-4));
  }

  @Test
  void sharesMustSumToOne() {
    assertThatThrownBy(
            () ->
                Correlation.ofParts(
                    List.of(Correlation.Part.of(0.5, Correlation.gaussian(1))), 0.2))
        .hasMessageContaining("sum to 0.7");
  }
}
