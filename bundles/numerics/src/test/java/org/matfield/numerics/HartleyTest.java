package org.matfield.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HartleyTest {
  @ParameterizedTest
  @CsvSource({"1, 1, 1", "17, 1, 1", "1, 6, 35", "5, 4, 1", "3, 7, 4", "8, 2, 6"})
  void theTransformMatchesItsDefinition(int a, int b, int c) {
    double[] data = RandomStream.of(1, 1).normals(a * b * c);
    double[] wanted = new double[data.length];
    for (int k = 0; k < data.length; k++) {
      for (int j = 0; j < data.length; j++) {
        int[] products = {k / c / b * (j / c / b), k / c % b * (j / c % b), k % c * (j % c)};
        double angle =
            2
                * Math.PI
                * ((double) products[0] / a + (double) products[1] / b + (double) products[2] / c);
        wanted[k] += data[j] * (Math.cos(angle) + Math.sin(angle));
      }
    }
    new Hartley(new int[] {a, b, c}).transform(data, Parallel.SERIAL);
    assertThat(data).containsExactly(wanted, within(1e-11));
  }
}
