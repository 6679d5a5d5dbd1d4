package org.matfield.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.matfield.api.Execution;
import org.matfield.api.job.Job;
import org.matfield.api.job.JobDraft;
import org.matfield.api.job.Response;
import org.matfield.api.model.Expansion;

/** A saved job says what its user chose, and no more. */
class SavedJobTest {
  private static final String STUDY =
      "[solver]\ncommand = ['solve']\n[[response]]\nname = 'y'\npattern = 'v1.0 (\\S+) 2.0'\n";
  private Desk desk;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    desk = new Desk(folder);
  }

  private String saveOver(Job job) {
    String text = desk.jobs.toToml(job, desk.folder);
    desk.write("job.toml", text);
    return text;
  }

  @Test
  void defaultsStayUnsaid() {
    assertThat(saveOver(desk.job())).isEqualToIgnoringWhitespace(Desk.JOB);
  }

  @Test
  void aDefaultThatWasGivenStays() {
    assertThat(saveOver(desk.job("sampling.seed=1"))).contains("seed = 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "modal"})
  void aSavedSpectralJobCanTakeAnotherMethod(String method) {
    saveOver(desk.job("expansion.method=spectral"));
    assertThat(
            desk.jobs
                .prepare(desk.job("expansion.method=" + method), Execution.defaults())
                .report()
                .expansion()
                .method())
        .isEqualTo(Expansion.Method.MODAL);
  }

  @Test
  void aLaterStudyStillChoosesItsBatches() {
    desk.write("job.toml", saveOver(desk.job()) + STUDY);
    assertThat(desk.job().study().orElseThrow().choosesBatches()).isTrue();
    saveOver(desk.job("sampling.batches=1"));
    assertThat(desk.job().study().orElseThrow().choosesBatches()).isFalse();
  }

  @Test
  void linksAndCommentsSurviveADialogsEntries() {
    desk.write("cores.csv", "x,value\n0.5,200\n");
    desk.write(
        "job.toml",
        "# Pier 4\n"
            + Desk.JOB.replace("cov = 0.1", "cov = 0.1 # from the mill\nmeasurements = 'cores.csv'")
            + STUDY);
    JobDraft draft = desk.jobs.draftOf(desk.job());
    Map<String, String> entries = new LinkedHashMap<>(draft.entries());
    assertThat(entries)
        .containsEntry("field.E.mean", "210")
        .containsEntry("response.y.pattern", "v1.0 (\\S+) 2.0");
    entries.put("field.E.cov", "0.2");
    assertThat(saveOver(draft.setEntries(entries).job()))
        .startsWith("# Pier 4\n")
        .contains("cov = 0.2  # from the mill", "measurements = \"cores.csv\"");
    assertThat(desk.job().study().orElseThrow().responses().get(0).source())
        .isEqualTo(new Response.Matched("v1.0 (\\S+) 2.0"));
  }

  @Test
  void partsFormulasPliesAndTemplatesSurviveSaving() {
    Desk own = new Desk(desk.folder);
    own.write(
        "job.toml",
        Desk.JOB.replace(
                "model = \"gaussian\"\nlength = 2.0",
                "parts = [{ share = 0.5, model = \"matern\", smoothness = 1.5, length = 2.0 }, {"
                    + " share = 0.5, model = \"gaussian\", length = inf }]\n"
                    + "space = \"gaussian\"")
            + "[[field]]\n"
            + "name = \"G\"\n"
            + "formula = \"E / 2.6\"\n"
            + "plies = [1, 3]\n"
            + "row = 2\n"
            + "[output]\n"
            + "templates = [\"a.tcl.mustache\"]\n");
    Job given = own.job();
    own.write("job.toml", own.jobs.toToml(given, own.folder));
    assertThat(own.job().model()).isEqualTo(given.model());
    assertThat(own.job().output()).isEqualTo(given.output());
  }
}
