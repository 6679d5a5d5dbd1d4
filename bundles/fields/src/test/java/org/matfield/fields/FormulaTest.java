package org.matfield.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.matfield.api.field.Sample;
import org.matfield.api.mesh.Grid;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Field;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Sampling;

class FormulaTest {
  private static final Mesh LINE = Grid.of(new int[] {3}, new double[] {1}, new double[1]);

  private static Sample sample(String... formulas) {
    FieldModel.Builder model =
        FieldModel.builder()
            .correlation(Correlation.gaussian(2))
            .field("e", Marginal.normal(8, 0))
            .variable("load", Marginal.normal(3, 0));
    IntStream.range(0, formulas.length)
        .forEach(i -> model.field(Field.derived("f" + i, formulas[i])));
    return new RandomFields().prepare(LINE, model.build()).sample(Sampling.mirrored(1, 1)).get(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "e^(1/3) * load + x|8",
        "-2^2|-4",
        "2^3^2|512",
        "2 ** -1|0.5",
        "1e1 / e|1.25",
        "max(0, e - 30) + min(load, 2)|2",
        "tan(radians(45)) + ln(exp(2)) + cos(pi)|2",
        "f1 - 1|15"
      })
  void arithmeticIsAsEngineersWriteIt(String formula, double third) {
    assertThat(sample(formula, "2 * e").values("f0")[2]).isCloseTo(third, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "laod|Did you mean \"load\"",
        "f1|f0 needs f1 needs f0",
        "2 e|not arithmetic",
        "2e|not arithmetic",
        "0,3 * e|not arithmetic",
        "(e|not arithmetic",
        "e +|not arithmetic",
        "max(e)|not arithmetic",
        "exit(1)|unknown function",
        "sqrt(x - 1)|element 1 in sample 1, where x = 0.0",
        "1 / (x - 2)|element 3"
      })
  void aMistakeNamesTheField(String formula, String problem) {
    assertThatThrownBy(() -> sample(formula, "f0").values("f0"))
        .hasMessageContaining("field.f0.formula")
        .hasMessageContaining(problem);
  }
}
