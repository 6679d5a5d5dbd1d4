package org.matfield.ui;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StudyEntriesTest {
  @Test
  void aTypedCommandBecomesItsWordsAndNothingElse() {
    assertThat(StudyEntries.list(" ccx  -i {stem}")).isEqualTo("[\"ccx\", \"-i\", \"{stem}\"]");
    assertThat(StudyEntries.list("\"C:\\My tools\\ccx\" a,b x\"]"))
        .isEqualTo("[\"C:\\\\My tools\\\\ccx\", \"a,b\", \"x\\\"]\"]");
    assertThat(StudyEntries.list("[\"as\", \"typed\"]")).isEqualTo("[\"as\", \"typed\"]");
  }
}
