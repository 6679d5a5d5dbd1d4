package org.matfield.workbench;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.matfield.api.Execution;
import org.matfield.api.host.HostModel;
import org.matfield.api.host.PropertyChange;
import org.matfield.api.job.Job;
import org.matfield.api.job.JobService;
import org.matfield.api.job.MeshService;
import org.matfield.api.job.MeshSource;
import org.matfield.api.job.PreparedJob;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Material;
import org.matfield.api.spi.ModelFile;
import org.matfield.swing.Scene;

/** An open model, and the changes made to it. The latest change is the one in force. */
final class OpenModel {
  final String name;
  final Optional<Path> file;
  final Scene scene;
  final List<Material> materials;
  final List<String> notes;

  /** Each set's size. */
  final Map<String, Integer> sets = new LinkedHashMap<>();

  private final Deque<PropertyChange> done = new ArrayDeque<>();
  private final Deque<PropertyChange> undone = new ArrayDeque<>();

  /** The change that a job file or an export holds too. */
  Optional<PropertyChange> kept = Optional.empty();

  private OpenModel(Optional<Path> file, ModelFile model) {
    this.file = file;
    name = file.map(path -> String.valueOf(path.getFileName())).orElse("grid");
    scene = new Scene(model.mesh());
    materials = model.materials();
    notes = model.notes();

    model.mesh().setNames().forEach(set -> sets.put(set, model.mesh().set(set).length));
  }

  /** Reads a mesh, or a job with its first sample applied. This may take long. */
  static OpenModel open(Path file, MeshService meshes, JobService jobs, Execution execution) {
    execution.progress().report("Reading " + file.getFileName(), 0);
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".toml")) {
      return new OpenModel(Optional.of(file), meshes.open(file));
    }
    Job job = jobs.read(file, List.of());
    OpenModel document =
        job.mesh() instanceof MeshSource.FromFile source
            ? new OpenModel(Optional.of(source.file()), meshes.open(source.file()))
            : new OpenModel(
                Optional.empty(), ModelFile.of(file, ((MeshSource.FromGrid) job.mesh()).grid()));
    PreparedJob prepared = jobs.prepare(job, execution);
    document.apply(new PropertyChange(job, prepared.field().mesh(), prepared.ensemble().get(1)));
    document.kept = document.current();
    return document;
  }

  Optional<PropertyChange> current() {
    return Optional.ofNullable(done.peek());
  }

  Optional<PropertyChange> next() {
    return Optional.ofNullable(undone.peek());
  }

  void apply(PropertyChange change) {
    done.push(change);
    undone.clear();
  }

  void undo() {
    undone.push(done.pop());
  }

  void redo() {
    done.push(undone.pop());
  }

  /** The model as an action sees it, with a listener for its change. */
  HostModel hosted(List<String> selection, Execution resources, Consumer<PropertyChange> applied) {
    return new HostModel() {
      @Override
      public Mesh mesh() {
        return scene.mesh();
      }

      @Override
      public List<String> selection() {
        return selection;
      }

      @Override
      public List<Material> materials() {
        return materials;
      }

      @Override
      public Optional<Path> file() {
        return file;
      }

      @Override
      public Optional<Job> job() {
        return current().map(PropertyChange::job);
      }

      @Override
      public int sample() {
        return current().map(change -> change.sample().number()).orElse(1);
      }

      @Override
      public Execution execution() {
        return resources;
      }

      @Override
      public void apply(PropertyChange change) {
        applied.accept(change);
      }
    };
  }
}
