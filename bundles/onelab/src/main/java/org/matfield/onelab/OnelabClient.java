package org.matfield.onelab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.field.RandomFieldService;
import org.matfield.api.job.JobService;
import org.matfield.api.job.MeshService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Answers one action of Gmsh's. Once connected, errors go to Gmsh's message window. */
@Component(service = ToIntBiFunction.class, property = "matfield.command=onelab")
public final class OnelabClient implements ToIntBiFunction<List<String>, Execution> {
  private final MeshService meshes;
  private final JobService jobs;
  private final RandomFieldService fields;

  /** A client on the given services. */
  @Activate
  public OnelabClient(
      @Reference MeshService meshes,
      @Reference JobService jobs,
      @Reference RandomFieldService fields) {
    this.meshes = meshes;
    this.jobs = jobs;
    this.fields = fields;
  }

  /** Takes the client's name in Gmsh, and the address of Gmsh's socket. */
  @Override
  public int applyAsInt(List<String> arguments, Execution execution) {
    if (arguments.size() < 2) {
      throw InputException.atKey(
          "-onelab",
          "needs a name and a socket, which Gmsh gives. Register matfield as a solver in Gmsh, and"
              + " run it from there.");
    }
    try (OnelabConnection gmsh = new OnelabConnection(arguments.get(1))) {
      try {
        act(gmsh, arguments.get(0), execution);
      } catch (InputException e) {
        gmsh.send(OnelabConnection.Type.ERROR, String.valueOf(e.getMessage()));
      } catch (OutOfMemoryError e) {
        gmsh.send(OnelabConnection.Type.ERROR, "matfield ran out of memory. Use fewer elements.");
      } catch (RuntimeException | IOException e) {
        gmsh.send(OnelabConnection.Type.ERROR, "matfield failed (" + e + ").");
      }
      return 0;
    } catch (IOException | UncheckedIOException e) {
      throw InputException.atKey(
          "-onelab",
          "cannot talk to Gmsh at "
              + arguments.get(1)
              + " ("
              + e.getMessage()
              + "). Run matfield from Gmsh's Solver menu.");
    }
  }

  /**
   * Before it runs a client, Gmsh by default meshes the model again and saves it as the model's
   * name with .msh, which destroys a saved mesh. It greets a client before that, so the client can
   * still switch it off.
   */
  private static void keepMesh(OnelabConnection gmsh) throws IOException {
    gmsh.send(
        OnelabConnection.Type.PARSE,
        "If (Solver.AutoMesh != 0) Solver.AutoMesh = 0; Printf(\"matfield has set"
            + " Solver.AutoMesh = 0, so that Run does not overwrite your mesh file.\"); EndIf");
    // Otherwise Run reads a .geo again, and drops a mesh that was made in the window.
    gmsh.send(OnelabConnection.Type.CLIENT_CHANGED, "set\0Gmsh\0false\0");
    gmsh.await();
  }

  private void act(OnelabConnection gmsh, String name, Execution execution) throws IOException {
    String action = gmsh.get(Parameter.text(name + "/Action")).orElse("compute");
    keepMesh(gmsh);
    if (action.equals("initialize")) {
      return;
    }
    // At its usual width the tree shows only the end of a word, such as "normal" of "lognormal".
    gmsh.send(
        OnelabConnection.Type.PARSE, "If (General.MenuWidth < 300) General.MenuWidth = 300; EndIf");
    ParameterTree panel = new ParameterTree(gmsh, fields);
    if (!action.equals("compute")) {
      return;
    }
    Path scratch = Files.createTempDirectory("matfield-gmsh-");
    AtomicReference<String> stage = new AtomicReference<>("");
    try {
      new GmshRun(gmsh, panel, meshes, jobs, scratch)
          .run(
              execution.withProgress(
                  (now, fraction) -> {
                    if (!now.equals(stage.getAndSet(now))) {
                      gmsh.send(OnelabConnection.Type.PROGRESS, now);
                    }
                  }));
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }
}
