package org.matfield.study.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlurmClustersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-M a|a",
        "-Ma,b|a,b",
        "--clusters a|a",
        "--cluster=a|a",
        "-Ma --clusters=b|b",
        "--cluster-constraint=x --mem=1G|''"
      })
  void everySpellingOfTheOptionIsFound(String options, String clusters) {
    assertThat(SlurmClusters.of(List.of(options.split(" ", -1))).text()).isEqualTo(clusters);
  }
}
