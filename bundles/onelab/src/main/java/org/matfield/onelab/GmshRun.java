package org.matfield.onelab;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.field.Sample;
import org.matfield.api.job.Destination;
import org.matfield.api.job.Job;
import org.matfield.api.job.JobReport;
import org.matfield.api.job.JobService;
import org.matfield.api.job.MeshService;
import org.matfield.api.job.PreparedJob;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Field;

/** What Run does: it puts a sample's fields on Gmsh's current mesh. */
final class GmshRun {
  /** The name of the file that our views come from, by which a later run knows them. */
  private static final String VIEWS = "matfield-views.msh";

  private final OnelabConnection gmsh;
  private final ParameterTree panel;
  private final MeshService meshes;
  private final JobService jobs;
  private final Path scratch;

  GmshRun(
      OnelabConnection gmsh,
      ParameterTree panel,
      MeshService meshes,
      JobService jobs,
      Path scratch) {
    this.gmsh = gmsh;
    this.panel = panel;
    this.meshes = meshes;
    this.jobs = jobs;
    this.scratch = scratch;
  }

  void run(Execution execution) throws IOException {
    Path file = scratch.resolve("mesh.msh");
    Mesh whole = currentMesh(file);
    panel.offerGroups(whole.setNames());
    Path folder =
        Path.of(gmsh.get(Parameter.text("Gmsh/Model absolute path")).orElse("")).toAbsolutePath();
    Job job = panel.job(jobs, file, whole, folder);
    if (panel.sample() < 1 || panel.sample() > job.sampling().samples()) {
      throw InputException.atKey(
          "Sample",
          "is "
              + panel.sample()
              + ", but there are samples 1 to "
              + job.sampling().samples()
              + ". Choose among those.");
    }
    PreparedJob prepared = jobs.prepare(job, execution);
    JobReport report = prepared.report();
    report.warnings().forEach(warning -> gmsh.send(OnelabConnection.Type.WARNING, warning));
    showViews(prepared);
    String length = jobs.settings(job).getOrDefault("correlation.length", "as in the job");
    panel.showLength(length);
    gmsh.send(
        OnelabConnection.Type.INFO,
        String.format(
            Locale.ROOT,
            "Sample %d of %d on %d elements; correlation length %s, %d modes, correlation error"
                + " %.2g",
            panel.sample(),
            job.sampling().samples(),
            report.elements(),
            length,
            report.expansion().modes(),
            report.expansion().correlationError()));
    if (panel.saves()) {
      String model =
          gmsh.get(Parameter.text("Gmsh/Model name"))
              .orElse("")
              .replaceFirst(".*[/\\\\]", "")
              .replaceFirst("\\.[^.]*$", "");
      Path out = folder.resolve((model.isEmpty() ? "untitled" : model) + ".out");
      prepared.write(new Destination(out, List.of(panel.sample()), true));
      gmsh.send(OnelabConnection.Type.INFO, "Saved in " + out);
    }
  }

  /** Gmsh meshes the model first if it has no mesh. */
  private Mesh currentMesh(Path file) throws IOException {
    try {
      return saved(file, "");
    } catch (InputException noElements) {
      try {
        return saved(file, "Mesh 3;");
      } catch (InputException e) {
        throw InputException.atKey("", "Gmsh's mesh cannot be used: " + e.problem());
      }
    }
  }

  /** Only version 4.1 keeps the tags that Gmsh's elements have. The user's options are put back. */
  private Mesh saved(Path file, String before) throws IOException {
    if (file.toString().contains("\"")) {
      throw InputException.inFile(
          file, "Gmsh cannot be told a name with a quote. Choose another temporary folder.");
    }
    gmsh.send(
        OnelabConnection.Type.PARSE,
        before
            + " matfieldKept() = {Mesh.MshFileVersion, Mesh.Binary, Mesh.Format,"
            + " Mesh.SaveParametric}; Mesh.MshFileVersion = 4.1; Mesh.Binary = 1; Mesh.Format = 1;"
            + " Mesh.SaveParametric = 0; Save \""
            + file.toString().replace(File.separatorChar, '/')
            + "\"; Mesh.MshFileVersion = matfieldKept(0); Mesh.Binary = matfieldKept(1);"
            + " Mesh.Format = matfieldKept(2); Mesh.SaveParametric = matfieldKept(3); Delete"
            + " matfieldKept;");
    gmsh.await();
    Mesh mesh = meshes.open(file).mesh();
    if (mesh.dimension() == 0) {
      throw InputException.inFile(file, "it has only points. Add curves, surfaces or volumes.");
    }
    return mesh;
  }

  /** The file holds only data, so Gmsh attaches it to the mesh that it has. */
  private void showViews(PreparedJob prepared) throws IOException {
    Mesh mesh = prepared.field().mesh();
    Sample sample = prepared.ensemble().get(panel.sample());
    List<Field> fields = prepared.field().model().fields();
    Path file = scratch.resolve(VIEWS);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("$MeshFormat\n4.1 0 8\n$EndMeshFormat\n");
      for (Field field : fields) {
        double[] values = sample.values(field.name());
        int[] covered =
            IntStream.range(0, values.length)
                .filter(element -> !Double.isNaN(values[element]))
                .toArray();
        out.write(
            "$ElementData\n1\n\""
                + field.name()
                + ", sample "
                + sample.number()
                + "\"\n1\n0\n3\n0\n1\n"
                + covered.length
                + "\n");
        for (int element : covered) {
          out.write(mesh.id(element) + " " + values[element] + "\n");
        }
        out.write("$EndElementData\n");
      }
    }
    gmsh.send(
        OnelabConnection.Type.PARSE,
        "For matfieldView In {PostProcessing.NbViews - 1:0:-1}\n"
            + " If (StrFind(View[matfieldView].FileName, \""
            + VIEWS
            + "\")) Delete View[matfieldView]; EndIf\nEndFor\n");
    gmsh.send(OnelabConnection.Type.MERGE_FILE, file.toString());
    // The views lie on one another, and the mesh's own colours on all of them.
    gmsh.send(
        OnelabConnection.Type.PARSE,
        "Mesh.VolumeEdges = 0; Mesh.SurfaceEdges = 0; Mesh.SurfaceFaces = 0;"
            + IntStream.range(1, fields.size())
                .mapToObj(back -> " View[PostProcessing.NbViews - " + back + "].Visible = 0;")
                .collect(Collectors.joining()));
    gmsh.await();
  }
}
