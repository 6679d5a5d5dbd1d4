package org.matfield.workbench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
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

  /** The job that a file or an export holds too. */
  Optional<Job> kept = Optional.empty();

  /** The job file that was opened, if any. */
  Optional<Path> jobFile = Optional.empty();

  /** The written samples that it shows while nothing is applied. */
  Optional<StoredSamples> stored = Optional.empty();

  private List<Layer> ofFile;

  /** What a study of the job in force has found. */
  private List<Layer> ofStudy = List.of();

  /** The last job that was prepared. */
  private volatile Optional<Map.Entry<Job, PreparedJob>> prepared = Optional.empty();

  private OpenModel(Optional<Path> file, ModelFile model) {
    this.file = file;
    name = file.map(path -> String.valueOf(path.getFileName())).orElse("grid");
    scene = new Scene(model.mesh());
    materials = model.materials();
    notes = model.notes();
    ofFile = Layer.of(model);

    model.mesh().setNames().forEach(set -> sets.put(set, model.mesh().set(set).length));
  }

  /** Reads a mesh, or a job with its first sample applied. This may take long. */
  static OpenModel open(Path file, MeshService meshes, JobService jobs, Execution execution) {
    execution.progress().report("Reading " + file.getFileName(), 0);
    if (Files.isDirectory(file)) {
      Optional<StoredSamples> stored = StoredSamples.in(file, meshes);
      if (stored.isEmpty()) {
        // A job beside the folder may have changed since, so it cannot stand for what is in it.
        return open(
            Stream.of("design-point/fields.vtu", "sensitivity.vtu")
                .map(file::resolve)
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(
                    () ->
                        InputException.inFile(
                            file,
                            "this folder holds no samples as fields.vtu. Open its job, or add"
                                + " \"vtu\" to the job's formats. To see a study, open its job and"
                                + " run it in this folder.")),
            meshes,
            jobs,
            execution);
      }
      int first = stored.get().shown;
      OpenModel document =
          new OpenModel(Optional.of(stored.get().file(first)), stored.get().read(first));
      document.stored = stored;
      return document;
    }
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
    document.kept = Optional.of(job);
    document.jobFile = Optional.of(file);
    document.prepared = Optional.of(Map.entry(job, prepared));
    return document;
  }

  /** The name of its job or mesh, without extensions. */
  String stem() {
    return jobFile
        .map(path -> String.valueOf(path.getFileName()))
        .orElse(name)
        .replaceFirst("\\..*", "");
  }

  Optional<PropertyChange> current() {
    return Optional.ofNullable(done.peek());
  }

  Optional<PropertyChange> next() {
    return Optional.ofNullable(undone.peek());
  }

  /** What can be shown. */
  List<Layer> layers() {
    return current()
        .map(
            change ->
                Stream.concat(Layer.of(change, "", scene.mesh().size()).stream(), ofStudy.stream())
                    .toList())
        .orElse(ofFile);
  }

  int samples() {
    return current()
        .map(change -> change.job().sampling().samples())
        .or(() -> stored.map(StoredSamples::last))
        .orElse(1);
  }

  int sample() {
    return current()
        .map(change -> change.sample().number())
        .or(() -> stored.map(series -> series.shown))
        .orElse(1);
  }

  void showStudy(List<Layer> found) {
    ofStudy = found;
  }

  /** A change's job, ready to give any sample. This may take long. */
  private PreparedJob prepared(PropertyChange change, JobService jobs, Execution execution) {
    Optional<Map.Entry<Job, PreparedJob>> known =
        prepared.filter(entry -> entry.getKey().equals(change.job()));
    PreparedJob ready =
        known
            .map(Map.Entry::getValue)
            .orElseGet(
                () ->
                    SampleExport.prepare(
                        change,
                        change.job().output().withFormats(List.of("vtu")),
                        jobs,
                        execution));
    prepared = Optional.of(Map.entry(change.job(), ready));
    return ready;
  }

  /** Finds another sample, which may take long, and returns the step that shows it. */
  Runnable step(Optional<PropertyChange> from, int number, JobService jobs, Execution execution) {
    if (from.isEmpty()) {
      StoredSamples series = stored.orElseThrow();
      int nearest = series.next(number);
      ModelFile written = series.read(nearest);
      if (written.mesh().size() != scene.mesh().size()) {
        throw InputException.inFile(
            series.file(nearest), "has another mesh than the first sample. Open it by itself.");
      }
      return () -> {
        series.shown = nearest;
        ofFile = Layer.of(written);
      };
    }
    PropertyChange next =
        new PropertyChange(
            from.get().job(),
            from.get().elements(),
            prepared(from.get(), jobs, execution).ensemble().get(number));
    return () -> {
      if (current().equals(from)) {
        done.pop();
        done.push(next);
      }
    };
  }

  void apply(PropertyChange change) {
    ofStudy = List.of();
    done.push(change);
    undone.clear();
  }

  void undo() {
    ofStudy = List.of();
    undone.push(done.pop());
  }

  void redo() {
    ofStudy = List.of();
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
