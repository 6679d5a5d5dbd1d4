package org.matfield.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExponentialsTest {
  @Test
  void exponentialsMatchTheLibrarysAndLeaveTheRestOfTheArray() {
    double[] arguments = IntStream.rangeClosed(0, 2001).mapToDouble(i -> -40 + 0.04 * i).toArray();
    double[] values = arguments.clone();
    Exponentials.of(values, 2001);
    for (int i = 0; i < 2001; i++) {
      assertThat(values[i] / Math.exp(arguments[i])).isCloseTo(1, within(1e-13));
    }
    assertThat(values[2001]).isEqualTo(arguments[2001]);
  }

  @Test
  void zeroGivesExactlyOneAndAHugeNegativeArgumentNextToNothing() {
    double[] values = {0, -1e300};
    Exponentials.of(values, 2);
    assertThat(values[0]).isEqualTo(1);
    assertThat(values[1]).isBetween(0.0, 1e-27);
  }
}
