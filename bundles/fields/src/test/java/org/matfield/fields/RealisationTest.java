package org.matfield.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.matfield.api.field.Ensemble;
import org.matfield.api.field.PreparedField;
import org.matfield.api.field.Sample;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.Field;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Measurement;
import org.matfield.api.model.Sampling;
import org.matfield.api.model.Spectral;

/** A field is a function of its standard normals. */
class RealisationTest {
  private static final Correlation ROUGH = Correlation.exponential(5).withNugget(0.1);

  private static PreparedField prepare(
      Mesh mesh, Correlation correlation, Expansion expansion, List<Measurement> measurements) {
    return Fixtures.SERVICE.prepare(
        mesh,
        Fixtures.model(correlation)
            .field(Field.of("a", Marginal.lognormal(1, 0.3)).withMeasurements(measurements))
            .field("b", Fixtures.STANDARD)
            .field("c", Fixtures.STANDARD)
            .cross("a", "b", 0.5)
            .expansion(expansion)
            .build());
  }

  static Stream<PreparedField> fields() {
    List<Measurement> noisy = List.of(new Measurement(3, 3, 0, 1.2, 0.1));
    Expansion usual = Expansion.DEFAULT;
    return Stream.of(
        prepare(Fixtures.plate(6, 5), ROUGH, usual, noisy),
        prepare(
            Fixtures.plate(6, 5),
            ROUGH,
            usual
                .withMethod(Expansion.Method.BLOCK)
                .withModes(4)
                .withRemainder(Expansion.Remainder.SAMPLE),
            noisy),
        prepare(Fixtures.cloud(1600), ROUGH, usual.withTolerance(0.1), noisy),
        prepare(Fixtures.cloud(1600), Correlation.gaussian(20).withNugget(0.1), usual, List.of()),
        prepare(
            Fixtures.cloud(200),
            ROUGH,
            usual.withTolerance(0.1).withMethod(Expansion.Method.SPECTRAL),
            noisy),
        prepare(
            Fixtures.plate(16, 16),
            Correlation.gaussian(2),
            usual.withSpectral(Spectral.DEFAULT.withIteration(Spectral.Iteration.SAMPLE)),
            List.of()));
  }

  @ParameterizedTest
  @MethodSource("fields")
  void aSamplesNormalsGiveItAgain(PreparedField field) {
    Ensemble ensemble = field.sample(Sampling.mirrored(20, 3));
    for (int number : new int[] {5, 6}) {
      Sample again = field.realise(number, ensemble.allNormals(number));
      assertThat(again.normals()).containsExactly(ensemble.get(number).normals());
      for (String name : List.of("a", "b", "c")) {
        assertThat(again.values(name))
            .containsExactly(ensemble.get(number).values(name), within(1e-9));
      }
    }
  }

  /**
   * A Gaussian field is linear in its normals, so the responses to unit vectors are a factor of its
   * covariance.
   */
  @Test
  void theNormalsCarryTheWholeCovariance() {
    Mesh mesh = Fixtures.plate(24, 1);
    PreparedField field =
        Fixtures.standard(
            mesh,
            ROUGH,
            Expansion.DEFAULT
                .withMethod(Expansion.Method.SPECTRAL)
                .withModes(3)
                .withTolerance(1e-3));
    double variance = 0;
    double covariance = 0;
    for (int k = 0; k < field.dimension(); k++) {
      double[] unit = new double[field.dimension()];
      unit[k] = 1;
      double[] values = field.realise(1, unit).values("g");
      variance += values[4] * values[4];
      covariance += values[4] * values[6];
    }
    assertThat(variance).isCloseTo(1, within(1e-3));
    assertThat(covariance).isCloseTo(0.9 * Math.exp(-0.4), within(1e-3));
    assertThatThrownBy(() -> field.realise(1, new double[3]))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
