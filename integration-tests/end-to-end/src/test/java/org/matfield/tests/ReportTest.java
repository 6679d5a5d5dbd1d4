package org.matfield.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.matfield.api.Execution;
import org.matfield.api.job.Destination;
import org.matfield.api.job.JobService;
import org.matfield.standalone.Matfield;

class ReportTest {
  @TempDir Path folder;

  private String page(String... settings) throws IOException {
    JobService jobs = new Matfield().jobs();
    List<String> all =
        new ArrayList<>(
            List.of(
                "correlation.model=exponential", "correlation.length=6", "output.formats=report"));
    for (String name : List.of("a", "b")) {
      Stream.of("name=" + name, "distribution=lognormal", "mean=10", "cov=0.2")
          .forEach(key -> all.add("field." + name + "." + key));
    }
    all.addAll(List.of("cross.a.b.fields=[a,b]", "cross.a.b.coefficient=0.6"));
    all.addAll(List.of(settings));
    jobs.assign(
        jobs.compose(folder, all), Destination.of(folder.resolve("out")), Execution.defaults());
    return Files.readString(folder.resolve("out/report.html"));
  }

  @Test
  void itsFiguresAreThoseOfTheTargetAndItNeedsNoOtherFile() throws IOException {
    String page = page("mesh.grid={counts=[12,12],spacing=1}", "sampling.samples=600");
    assertThat(
            Double.parseDouble(page.split("same element: correlation ", -1)[1].split(" ", -1)[0]))
        .isCloseTo(0.6, within(0.02));
    assertThat(
            Double.parseDouble(
                page.split("<td>Samples</td><td>[\\d.]+</td><td>", -1)[1].split("<", -1)[0]))
        .isCloseTo(2, within(0.02));
    assertThat(page).doesNotContain("NaN", "<script", "href=", "http");
    assertThat(page.split("src=\"data:image/png", -1)).hasSize(1 + 6);
  }

  @Test
  void itStaysSmallForAMillionElements() throws IOException {
    assertThat(page("mesh.grid={counts=[100,100,100],spacing=1}", "sampling.samples=2").length())
        .isLessThan(1_000_000);
  }

  @Test
  void namesStayTextEvenForOnePoint() throws IOException {
    Assumptions.assumeTrue(File.separatorChar == '/', "Windows has no such file names");
    Files.writeString(folder.resolve("<b onclick='x'>.csv"), "x\n1\n");
    assertThat(page("mesh.file=\"<b onclick='x'>.csv\""))
        .contains("&lt;b onclick=&#39;x&#39;&gt;")
        .doesNotContain("<b on", "NaN");
  }
}
