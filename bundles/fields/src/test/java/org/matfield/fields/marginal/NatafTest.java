package org.matfield.fields.marginal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.matfield.api.spi.Distribution;
import org.matfield.numerics.StandardNormal;

class NatafTest {
  private static Nataf between(String first, String second, double coefficient) {
    return Nataf.between(
        LocalMarginal.uniform(DistributionContractTest.parse(first)).series(),
        LocalMarginal.uniform(DistributionContractTest.parse(second)).series(),
        coefficient);
  }

  @ParameterizedTest
  @CsvSource({"0.05, 0.15", "0.3, 0.3", "1, 1", "0.2, 2"})
  void lognormalPairsFollowTheClosedForm(double a, double b) {
    double product = Math.sqrt(Math.log1p(a * a) * Math.log1p(b * b));
    Nataf nataf = between("lognormal mean=3 cov=" + a, "lognormal mean=1e-9 cov=" + b, 0.7);
    assertThat(nataf.min()).isCloseTo(Math.expm1(-product) / (a * b), within(1e-9));
    assertThat(nataf.max()).isCloseTo(Math.expm1(product) / (a * b), within(1e-9));
    for (double target : new double[] {-0.3, 0, 0.123, 0.5, 0.7}) {
      assertThat(nataf.toGaussian(target))
          .isCloseTo(Math.log1p(target * a * b) / product, within(1e-9));
    }
  }

  @Test
  void uniformPairsFollowPearsonsFormula() {
    Nataf nataf = between("uniform min=0 max=1", "uniform mean=5 std=2", -1);
    for (double target : new double[] {-1, -0.4, 0.9}) {
      assertThat(nataf.toGaussian(target))
          .isCloseTo(2 * Math.sin(Math.PI * target / 6), within(1e-7));
    }
  }

  @ParameterizedTest
  @MethodSource("org.matfield.fields.marginal.DistributionContractTest#all")
  void everyMarginalMatchesADoubleIntegralWithAGumbelOne(String words) {
    Distribution first = DistributionContractTest.parse(words);
    NormalMap second = new NormalMap(DistributionContractTest.parse("gumbel mean=0 std=1"));
    double gaussian = between(words, "gumbel mean=0 std=1", 0.5).toGaussian(0.5);
    double correlation = 0;
    for (int i = -800; i <= 800; i++) {
      double weighted =
          0.01
              * StandardNormal.density(0.01 * i)
              * (first.fromNormal(0.01 * i) - first.mean())
              / first.std();
      for (int j = -28; j <= 28; j++) {
        correlation +=
            weighted
                * 0.25
                * StandardNormal.density(0.25 * j)
                * second.at(gaussian * 0.01 * i + Math.sqrt(1 - gaussian * gaussian) * 0.25 * j);
      }
    }
    assertThat(correlation).isCloseTo(0.5, within(1e-4));
  }
}
