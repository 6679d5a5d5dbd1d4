package org.matfield.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.matfield.api.job.Job;

/** A variable without scatter has a known value. */
class VariablesTest {
  private static final String[] LOAD = {
    "variable.load.name=load",
    "variable.load.distribution=normal",
    "variable.load.mean=-12345.678",
    "variable.load.std=0"
  };

  private Desk desk;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    desk = new Desk(folder);
  }

  @Test
  void aDeckGetsTheValueInItsStepsAndInCopiedCardsButNotInComments() {
    desk.write(
        "bar.inp",
        Desk.BAR
            .replace("*STATIC", "*STATIC\n** <load>\n*CLOAD\n13, 1, <load>\n14, 1, <other>")
            .replace("1.2E-5", "< load >"));
    desk.assignFactor(LOAD);
    assertThat(Desk.withPlainNumbers(desk.result("samples/0001/bar.inp")))
        .contains("** <load>\n*CLOAD\n13, 1, -12345.678\n14, 1, <other>")
        .doesNotContain("< load >");
    assertThat(desk.result("variables.csv")).isEqualTo("sample,load\n1,-12345.678\n");
  }

  @Test
  void aValueThatWouldNotReachAllItsPlacesIsRefused() {
    desk.write(
        "bar.inp", Desk.BAR.replace("*NODE", "*PARAMETER\nload = 1.\nhalf = load / 2\n*NODE"));
    assertThatThrownBy(() -> desk.assignFactor(LOAD))
        .hasMessageContaining("computes other parameters");
    desk.write(
        "bar.inp",
        Desk.BAR
            .replace("*NODE", "*PARAMETER\nload = 1.\n*NODE")
            .replace("16., 0.44", "<load>, 0.44"));
    assertThatThrownBy(() -> desk.assignFactor(LOAD))
        .hasMessageContaining("a field sets the number");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "FORCE   1       2       0        <load> 1.|FORCE   1       2       0       -12345.71.",
        "FORCE,1,2,0,<load>,1.|FORCE,1,2,0,-12345.7,1.",
        "FORCE*  1               2               0               <load>|FORCE*  1               2  "
            + "             0               -12345.678"
      })
  void nastransFieldsKeepTheirWidth(String given, String written) {
    desk.write(
        "rod.bdf",
        "GRID,1,,0.,0.,0.\nGRID,2,,1.,0.,0.\nCROD,1,1,1,2\nPROD,1,1,1.\nMAT1,1,200.,,.3\n"
            + given
            + "\n");
    desk.assignFactor(
        Stream.concat(Stream.of(LOAD), Stream.of("mesh.file=rod.bdf")).toArray(String[]::new));
    assertThat(desk.result("samples/0001/rod.bdf")).contains(written);
  }

  @Test
  void aJobWithASearchHasAPilotOfAHundredAndIsSavedAsItWasGiven() {
    Job job =
        desk.job(
            Stream.concat(
                    Stream.of(LOAD),
                    Stream.of(
                        "sampling.samples=",
                        "solver.command=[ccx]",
                        "response.f.name=f",
                        "response.f.quantity=load-factor",
                        "reliability.response=f",
                        "reliability.below=0.5"))
                .toArray(String[]::new));
    assertThat(job.sampling().samples()).isEqualTo(100);
    assertThat(desk.jobs.toToml(job, desk.folder))
        .contains("[[variable]]", "[reliability]\nresponse = \"f\"\nbelow = 0.5\n", "load-factor")
        .doesNotContain("samples", "solves");
  }
}
