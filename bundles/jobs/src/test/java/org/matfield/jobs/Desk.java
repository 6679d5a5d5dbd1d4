package org.matfield.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.matfield.api.Execution;
import org.matfield.api.job.Destination;
import org.matfield.api.job.Job;
import org.matfield.api.job.JobReport;
import org.matfield.fields.RandomFields;
import org.matfield.formats.Meshes;
import org.matfield.formats.ansys.AnsysFormat;
import org.matfield.formats.csv.CsvOutput;
import org.matfield.formats.csv.PointsFormat;
import org.matfield.formats.gmsh.GmshFormat;
import org.matfield.formats.gmsh.MshOutput;
import org.matfield.formats.inp.InpFormat;
import org.matfield.formats.nastran.NastranFormat;
import org.matfield.formats.npy.NormalsOutput;
import org.matfield.formats.npy.NpyOutput;
import org.matfield.formats.text.TextFile;
import org.matfield.formats.vtk.LegacyFormat;
import org.matfield.formats.vtk.ModesOutput;
import org.matfield.formats.vtk.SensitivityOutput;
import org.matfield.formats.vtk.VtuFormat;
import org.matfield.formats.vtk.VtuOutput;

/** A scratch folder with the services on a plain class path. */
final class Desk {
  /** Three unit cubes in a row, numbered 10, 20 and 30; the first two are steel. */
  static final String BAR =
      """
      *HEADING
      Träger
      *NODE
      1, 0, 0, 0
      2, 0, 1, 0
      3, 0, 1, 1
      4, 0, 0, 1
      5, 1., 0, 0
      6, 1., 1, 0
      7, 1., 1, 1
      8, 1., 0, 1
      9, 2D0, 0, 0
      10, 2.+0, 1, 0
      11, 2, 1, 1
      12, 2, , 1
      13, 3
      14, 3, 1
      15, 3, 1, 1
      16, 3, 0, 1,
      *ELEMENT, TYPE=C3D8, ELSET=All
      10, 1, 2, 3, 4, 5, 6, 7, 8
      20, 5, 6, 7, 8,
      ** a comment inside an element
      9, 10, 11, 12,
      30, 9, 10, 11, 12, 13, 14, 15, 16
      *ELSET, ELSET=Left, GENERATE
      10, 20, 10
      *ELSET, ELSET=First
      10
      *MATERIAL, NAME=Steel
      *ELASTIC
      200., 0.3, 20.
      100., 0.3, 500.
      *EXPANSION
      1.2E-5
      *MATERIAL, NAME=Lead
      *ELASTIC
      16., 0.44
      *DENSITY
      11.
      *SOLID SECTION, ELSET=ALL, MATERIAL=Lead
      *Solid Section, material = steel, elset = left, ORIENTATION=Grain
      ** kept
      *STEP
      *STATIC
      *END STEP
      """;

  static final String JOB =
      """
      [mesh]
      file = "bar.inp"

      [correlation]
      model = "gaussian"
      length = 2.0

      [[field]]
      name = "E"
      property = "young"
      distribution = "lognormal"
      mean = 210.0
      cov = 0.1

      [sampling]
      samples = 4
      """;

  final Path folder;
  final Path out;
  final Meshes meshes = new Meshes();
  final Jobs jobs = new Jobs(meshes, new RandomFields());

  Desk(Path folder) {
    this.folder = folder;
    out = folder.resolve("out");
    List.of(
            new InpFormat(),
            new NastranFormat(),
            new AnsysFormat(),
            new LegacyFormat(),
            new VtuFormat(),
            new GmshFormat(),
            new PointsFormat())
        .forEach(meshes::addFormat);
    List.of(
            new VtuOutput(),
            new MshOutput(),
            new ModesOutput(),
            new SensitivityOutput(),
            new CsvOutput(),
            new NpyOutput(),
            new NormalsOutput())
        .forEach(jobs::addFormat);
    write("bar.inp", BAR);
    write("job.toml", JOB);
  }

  Path write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  Path write(String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Job job(String... overrides) {
    return jobs.read(folder.resolve("job.toml"), List.of(overrides));
  }

  JobReport assign(List<Integer> only, boolean force, String... overrides) {
    return jobs.assign(job(overrides), new Destination(out, only, force), Execution.defaults());
  }

  JobReport assign(String... overrides) {
    return assign(List.of(), true, overrides);
  }

  /** Writes one deck in which the field is a constant factor of 2. */
  JobReport assignFactor(String... overrides) {
    return assign(
        Stream.concat(
                Stream.of(
                    "field.E.relative=true",
                    "field.E.mean=2",
                    "field.E.cov=0",
                    "sampling.samples=1"),
                Stream.of(overrides))
            .toArray(String[]::new));
  }

  /** A deck's text with the numbers that matfield wrote made short. */
  static String withPlainNumbers(String deck) {
    return Pattern.compile("-?\\d\\.\\d{9,12}E[-+]\\d\\d")
        .matcher(deck)
        .replaceAll(number -> new BigDecimal(number.group()).stripTrailingZeros().toPlainString());
  }

  String result(String name) {
    return TextFile.read(out.resolve(name)).text();
  }

  /** The visible files in the output folder. */
  List<String> results() throws IOException {
    try (Stream<Path> files = Files.walk(out)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> out.relativize(file).toString().replace('\\', '/'))
          .filter(name -> !name.equals(".matfield"))
          .toList();
    }
  }
}
