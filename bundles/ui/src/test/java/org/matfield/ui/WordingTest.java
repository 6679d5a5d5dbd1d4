package org.matfield.ui;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.matfield.api.InputException;

class WordingTest {
  @Test
  void aProblemReadsOnFromTheLabelOfItsEntry() {
    assertThat(
            Wording.problem(
                "CoV", InputException.atKey("field.E.cov", "and std both give the scatter.")))
        .isEqualTo("CoV and std both give the scatter.");
    assertThat(Wording.failure(InputException.atKey("field", "has only formulas.")))
        .isEqualTo("The job has only formulas.");
    assertThat(Wording.failure(InputException.atKey("cross.a.b.fields", "ties a and b.")))
        .isEqualTo("The correlation between fields ties a and b.");
  }
}
