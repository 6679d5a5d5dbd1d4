package org.matfield.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.matfield.api.host.HostAction;
import org.matfield.api.host.HostModel;
import org.matfield.api.host.PropertyChange;
import org.matfield.api.job.Job;
import org.matfield.api.job.MeshSource;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Sampling;
import org.matfield.standalone.Matfield;

class HostsTest {
  private static final Path HOSTS = Path.of("target/hosts").toAbsolutePath();
  private static final String JOB =
      """
      mesh.file = "plate.inp"
      correlation = { model = "gaussian", length = [700, 300] }
      field = [{ name = "E", property = "young", distribution = "lognormal", mean = 4000, cov = 0.25 },
               { name = "field2", distribution = "lognormal", mean = 1, cov = 0.1 }]
      cross = { fields = ["E", "field2"], coefficient = 0.5 }
      sampling.samples = 20
      output.formats = ["deck", "csv"]
      """;

  private Path folder;
  private Programs programs;

  @BeforeEach
  void assign(@TempDir Path scratch) throws Exception {
    folder = scratch;
    programs = new Programs(folder);
    Files.copy(
        Programs.CHECKOUT.resolve("examples/plate-study/plate.inp"), folder.resolve("plate.inp"));
    Files.writeString(folder.resolve("job.toml"), JOB);
    programs.succeed("assign", "job.toml");
  }

  private double[] moduli(String out) throws IOException {
    return Programs.numbers(folder.resolve(out + "/samples/0002/fields.csv"), ",").stream()
        .mapToDouble(row -> row[1])
        .toArray();
  }

  @Test
  void clickingThroughTheDialogAppliesWhatAssignGives() throws Exception {
    try (VirtualDisplay display = new VirtualDisplay(folder, programs)) {
      Programs.Result result =
          programs.run(
              Host.command(
                  Programs.DISTRIBUTION.resolve("lib/org.apache.felix.framework.jar"),
                  WorkbenchUser.class,
                  "plate.inp"));
      assertThat(result.status()).as(result.err()).isZero();
      assertThat(result.err()).doesNotContain("Exception");
      assertThat(result.out()).startsWith("CoV is -1.").contains("undone NaN");
      for (String step : List.of("applied ", "redone ")) {
        assertThat(
                Double.parseDouble(
                    result.out().split(step, -1)[1].lines().findFirst().orElseThrow()))
            .isCloseTo(moduli("job.out")[7], within(1e-5 * 1000));
      }
    }
    programs.succeed("assign", "saved.toml", "--set", "output.formats=csv");
    assertThat(moduli("saved.out")).isEqualTo(moduli("job.out"));
    assertThat(Files.readString(folder.resolve("exported/samples/0002/plate.inp")))
        .contains(
            "NAME=MF_8\n*ELASTIC\n"
                + String.format(Locale.ROOT, "%.12E", moduli("job.out")[7]).substring(0, 6));
    assertThat(folder.resolve("view.png")).isNotEmptyFile();
  }

  @Test
  void withoutADisplayTheWorkbenchSaysSoInOneLine() throws Exception {
    programs.environment.put("MATFIELD_JAVA_OPTIONS", "-Djava.awt.headless=true");
    Programs.Result result = programs.matfield("gui");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).hasLineCount(1).contains("no display");
  }

  @Test
  void equinoxGivesTheSameValuesWithoutTheVectorApi() throws Exception {
    Programs.Result result =
        programs.run(
            Host.command(
                HOSTS.resolve("org.eclipse.osgi.jar"),
                Host.class,
                "assign",
                "job.toml",
                "-o",
                "equinox",
                "--no-native"));
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(Files.readString(folder.resolve("equinox/summary.json"))).contains("plain Java");
    assertThat(moduli("equinox")).containsExactly(moduli("job.out"), within(1e-5 * 1000));
  }

  @Test
  void karafInstallsTheFeaturesOfflineAndRunsAJobFromItsConsole() throws Exception {
    Programs.need("tar");
    Path karaf = Files.createDirectory(folder.resolve("karaf"));
    programs.run(
        "tar",
        "xf",
        HOSTS.resolve("apache-karaf-minimal.tar.gz").toString(),
        "-C",
        "karaf",
        "--strip-components=1");
    Path features = Programs.CHECKOUT.resolve("features/karaf/target/feature/feature.xml");
    for (MatchResult bundle :
        Pattern.compile("mvn:([^/]+)/([^/]+)/([^<]+)")
            .matcher(Files.readString(features))
            .results()
            .toList()) {
      Path place =
          Files.createDirectories(
              karaf.resolve(
                  "system/"
                      + bundle.group(1).replace('.', '/')
                      + "/"
                      + bundle.group(2)
                      + "/"
                      + bundle.group(3)));
      try (Stream<Path> jars = Files.walk(Programs.DISTRIBUTION.resolve("bundles"))) {
        Files.copy(
            jars.filter(jar -> jar.endsWith(bundle.group(2) + ".jar")).findFirst().orElseThrow(),
            place.resolve(bundle.group(2) + "-" + bundle.group(3) + ".jar"),
            StandardCopyOption.REPLACE_EXISTING);
      }
    }
    // No feature that listens, no shutdown port, and no repository but Karaf's own folder.
    Files.writeString(
        karaf.resolve("etc/org.apache.karaf.features.cfg"),
        "\nfeaturesBoot = framework, shell, feature, bundle, jaas\n",
        StandardOpenOption.APPEND);
    Files.writeString(
        karaf.resolve("etc/custom.properties"),
        "\nkaraf.shutdown.port = -1\nkaraf.delay.console = true\n",
        StandardOpenOption.APPEND);
    Files.writeString(
        karaf.resolve("etc/org.ops4j.pax.url.mvn.cfg"),
        "\n"
            + "org.ops4j.pax.url.mvn.repositories =\n"
            + "org.ops4j.pax.url.mvn.offline = true\n"
            + "org.ops4j.pax.url.mvn.localRepository = "
            + folder.resolve("empty")
            + "\n",
        StandardOpenOption.APPEND);
    Files.writeString(
        folder.resolve("commands"),
        String.join(
            "\n",
            "feature:repo-add " + features.toUri(),
            "feature:install matfield-shell matfield-ui",
            "job = matfield:open " + folder.resolve("job.toml"),
            "matfield:write (matfield:prepare $job) " + folder.resolve("from-karaf"),
            "bundle:list",
            "logout",
            ""));
    programs.environment.put("JAVA_HOME", System.getProperty("java.home"));
    Programs.Result result = programs.run("sh", "-c", "karaf/bin/karaf <commands");
    assertThat(folder.resolve("from-karaf/summary.json")).as(result.out() + result.err()).exists();
    assertThat(moduli("from-karaf")).containsExactly(moduli("job.out"), within(1e-5 * 1000));
    assertThat(result.out()).containsPattern("Active.*matfield dialog");
  }

  @Test
  void gmshGetsTheFieldsOfAJobAsViewsAndErrorsInItsOwnLog() throws Exception {
    Programs.need("gmsh");
    Files.writeString(
        folder.resolve("sheet.geo"),
        """
        SetFactory("OpenCASCADE");
        Rectangle(1) = {0, 0, 0, 2000, 1000};
        Physical Surface("sheet") = {1};
        Mesh 2;
        Save "sheet.msh";
        DefineConstant[job = {"job.toml", Name "Random material field/0Job file"}];
        DefineConstant[sample = {2, Name "Random material field/5Sample"}];
        DefineConstant[keep = {1, Name "Random material field/8Save the sample"}];
        OnelabRun("Assign random material field", "MATFIELD");
        OnelabRun("Assign random material field", "MATFIELD");
        Printf("%.15g %g", View[0].Max, PostProcessing.NbViews) > "seen.txt";
        DefineConstant[group = {"shet", Name "Random material field/1Physical group", ReadOnly 1}];
        OnelabRun("Assign random material field", "MATFIELD");
        """
            .replace("MATFIELD", Programs.MATFIELD));
    Programs.Result result = programs.run("gmsh", "sheet.geo", "-parse_and_exit");
    programs.succeed(
        "assign",
        "job.toml",
        "--set",
        "mesh.file=sheet.msh",
        "--set",
        "output.formats=csv",
        "-o",
        "headless");
    assertThat(result.out() + result.err()).contains("Did you mean \"sheet\"?");
    assertThat(Programs.numbers(folder.resolve("seen.txt"), " ").get(0))
        .containsExactly(
            new double[] {Arrays.stream(moduli("headless")).max().orElseThrow(), 2},
            within(1e-5 * 1000));
    assertThat(moduli("sheet.out")).containsExactly(moduli("headless"), within(1e-5 * 1000));
  }

  @Test
  @SuppressWarnings("unchecked")
  void theExampleHostTakesAChangeAndUndoesIt() throws Exception {
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-d",
                    folder.toString(),
                    Programs.CHECKOUT.resolve("examples/host/Preprocessor.java").toString()))
        .isZero();
    Matfield matfield = new Matfield();
    HostAction uniform =
        new HostAction() {
          @Override
          public String label() {
            return "Assign";
          }

          @Override
          public void start(HostModel host) {
            Mesh picked = host.mesh().select(host.selection());
            Job job =
                Job.of(
                    new MeshSource.FromFile(Path.of("mesh"), host.selection()),
                    matfield.jobs().suggest(picked, host.materials()),
                    Sampling.mirrored(1, 1));
            host.apply(
                new PropertyChange(
                    job,
                    picked,
                    matfield.fields().prepare(picked, job.model()).sample(job.sampling()).get(1)));
          }
        };
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      Class<?> type = loader.loadClass("Preprocessor");
      Object host = type.getConstructor().newInstance();
      ((List<HostAction>) type.getField("actions").get(host)).add(uniform);
      type.getMethod("pick", int.class).invoke(host, 0);
      double[] young = (double[]) type.getField("young").get(host);
      assertThat(young).startsWith(210e3).doesNotHaveDuplicates();
      assertThat(young[2]).isCloseTo(210e3, withinPercentage(50));
      type.getMethod("undo").invoke(host);
      assertThat((double[]) type.getField("young").get(host)).containsOnly(210e3);
    }
  }
}
