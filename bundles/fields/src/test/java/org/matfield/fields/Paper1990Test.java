package org.matfield.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.matfield.fields.Fixtures.covarianceError;
import static org.matfield.fields.Fixtures.distance;
import static org.matfield.fields.Fixtures.draw;
import static org.matfield.fields.Fixtures.plate;
import static org.matfield.fields.Fixtures.standard;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.matfield.api.field.Ensemble;
import org.matfield.api.field.ExpansionReport;
import org.matfield.api.field.PreparedField;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.Sampling;

/** Yamazaki and Shinozuka's example: 10 by 10 unit squares, with the correlation exp(−r²/d²). */
class Paper1990Test {
  private static final Mesh PLATE = plate(10, 10);

  private static PreparedField truncated(double d, int modes) {
    return standard(
        PLATE,
        Correlation.gaussian(d),
        Expansion.DEFAULT.withModes(modes).withRemainder(Expansion.Remainder.DROP));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 3.01888256, 2.84286822, 0.786689",
    "2, 10.89842279, 8.80349383, 0.994308",
    "4, 32.34868662, 16.87950739, 0.999999"
  })
  void fiftyModesHoldTheKnownShare(double d, double first, double second, double share) {
    ExpansionReport report = truncated(d, 50).expansion();
    assertThat(report.eigenvalues().stream().limit(3).mapToDouble(Double::doubleValue).toArray())
        .containsExactly(new double[] {first, second, second}, within(1e-8));
    assertThat(report.capturedVariance()).isCloseTo(share, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "TRIGONOMETRIC, 100",
    "TRIGONOMETRIC, 300",
    "TRIGONOMETRIC, 137",
    "MIRRORED, 100",
    "MIRRORED, 1300"
  })
  void theMeanAndTheTruncatedCovarianceAreExact(Sampling.Design design, int samples) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(100, 100);
    IntStream.range(0, 10_000)
        .forEach(
            k ->
                matrix.setEntry(
                    k / 100,
                    k % 100,
                    Math.exp(-Math.pow(distance(PLATE, k / 100, k % 100) / 2, 2))));
    EigenDecomposition eigen = new EigenDecomposition(matrix);
    RealMatrix kept = eigen.getV().getSubMatrix(0, 99, 0, 49);
    RealMatrix wanted =
        kept.multiply(eigen.getD().getSubMatrix(0, 49, 0, 49)).multiply(kept.transpose());

    double[][] g = draw(truncated(2, 50), Sampling.of(design, samples, 3), "g");

    assertThat(Arrays.stream(g).mapToDouble(Fixtures::mean).toArray())
        .containsOnly(new double[] {0}, within(1e-13));
    assertThat(covarianceError(g, g, 1, wanted::getEntry)).isLessThan(1e-12);
  }

  @Test
  void variablesAreTheCosinesOfTableOne() {
    Ensemble ensemble = truncated(2, 50).sample(Sampling.of(Sampling.Design.TRIGONOMETRIC, 100, 3));
    double[] first = ensemble.get(1).normals();
    double[] eighth = ensemble.get(8).normals();
    for (int i = 0; i < 25; i++) {
      // Variable 25 + i is a quarter turn after variable i, and both advance by 2π(i + 1)/100 a
      // sample.
      double phase = Math.atan2(-first[25 + i], first[i]) + 7 * 2 * Math.PI * (i + 1) / 100;
      assertThat(eighth[i]).isCloseTo(Math.sqrt(2) * Math.cos(phase), within(1e-12));
      assertThat(eighth[25 + i])
          .isCloseTo(Math.sqrt(2) * Math.cos(phase + Math.PI / 2), within(1e-12));
    }
  }

  @Test
  void singleCosinesOnFewModesAreNotGaussianAndTheUserIsTold() {
    assertThat(
            truncated(8, 6)
                .sample(Sampling.of(Sampling.Design.TRIGONOMETRIC, 12, 1))
                .design()
                .warnings())
        .singleElement()
        .asString()
        .contains("far from Gaussian", "mirrored");
    assertThat(
            truncated(1, 50)
                .sample(Sampling.of(Sampling.Design.TRIGONOMETRIC, 100, 1))
                .design()
                .warnings())
        .isEmpty();
  }
}
