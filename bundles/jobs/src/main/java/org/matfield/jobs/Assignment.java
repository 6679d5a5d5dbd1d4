package org.matfield.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.field.Ensemble;
import org.matfield.api.field.PreparedField;
import org.matfield.api.field.RandomFieldService;
import org.matfield.api.job.Destination;
import org.matfield.api.job.Job;
import org.matfield.api.job.JobReport;
import org.matfield.api.job.MeshService;
import org.matfield.api.job.MeshSource;
import org.matfield.api.job.PreparedJob;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Field;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.MaterialProperty;
import org.matfield.api.model.Materials;
import org.matfield.api.spi.ModelFile;
import org.matfield.api.spi.OutputFormat;
import org.matfield.api.spi.OutputRequest;
import org.matfield.formats.csv.ElementsWriter;
import org.matfield.jobs.file.JobToml;
import org.matfield.jobs.output.OutputFolder;

/** The {@link PreparedJob}. Making it touches no file but the inputs. */
final class Assignment implements PreparedJob {
  private static final String DECK = OutputFormat.DECK;

  final Job job;
  final Execution execution;
  final double readSeconds;
  final double prepareSeconds;
  private final List<Path> meshFiles;
  private final List<OutputFormat> formats;
  private final PreparedField field;
  private final Ensemble ensemble;
  private final List<String> warnings = new ArrayList<>();

  /** A step that may touch files. */
  @FunctionalInterface
  interface Step<T> {
    T run() throws IOException;
  }

  Assignment(
      Job given,
      MeshService meshes,
      RandomFieldService fields,
      List<OutputFormat> registered,
      Execution execution) {
    long start = System.nanoTime();
    this.execution = execution;
    fields.check(given.model());
    warnings.addAll(given.origin().warnings());
    execution.progress().report("Reading the mesh", 0);
    Mesh mesh;
    Optional<OutputFormat> rewriter;
    if (given.mesh() instanceof MeshSource.FromFile source) {
      ModelFile file = meshes.open(source.file());
      try {
        mesh = file.mesh().select(source.sets());
      } catch (InputException e) {
        throw e.under("mesh");
      }
      meshFiles = file.files();
      rewriter = file.rewriter();
      file.notes().forEach(note -> warnings.add(source.file().getFileName() + ": " + note));
      warnings.addAll(SelectionWarnings.of(file, source.sets(), given.model()));
    } else {
      mesh = ((MeshSource.FromGrid) given.mesh()).grid();
      meshFiles = List.of();
      rewriter = Optional.empty();
    }
    List<String> names =
        given
            .output()
            .formats()
            .orElseGet(() -> usualFormats(given.model(), rewriter.map(OutputFormat::name)));
    List<OutputFormat> offered = Stream.concat(rewriter.stream(), registered.stream()).toList();
    formats =
        names.stream()
            .sorted(Comparator.comparing(name -> !name.equals(DECK)))
            .map(name -> format(name, offered))
            .toList();
    job = given.withOutput(given.output().withFormats(names));
    if (!names.contains(DECK) && !(job.output().materials() instanceof Materials.PerElement)) {
      warnings.add(
          "output.materials has no effect, because no deck is written. Add \"deck\" to"
              + " output.formats, or remove the key.");
    }
    if (!names.contains(DECK)) {
      for (Field each : job.model().fields()) {
        try {
          MaterialProperty.of(each);
        } catch (InputException unknown) {
          warnings.add(String.valueOf(unknown.getMessage()));
        }
      }
    }
    readSeconds = secondsSince(start);

    start = System.nanoTime();
    field = fields.prepare(mesh, job.model(), execution);
    ensemble = field.sample(job.sampling());
    warnings.addAll(field.warnings());
    warnings.addAll(ensemble.design().warnings());
    prepareSeconds = secondsSince(start);
  }

  /** Runs a step, and points its errors to their places in the job. */
  static <T> T located(Job job, Step<T> step) {
    try {
      return step.run();
    } catch (InputException e) {
      throw job.origin().locate(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** To the millisecond. */
  static double secondsSince(long nanoTime) {
    return Math.round((System.nanoTime() - nanoTime) / 1e6) / 1e3;
  }

  /** The samples to write. */
  static int[] numbers(List<Integer> only, int samples) {
    for (int number : only) {
      if (number < 1 || number > samples) {
        throw InputException.atKey(
            "--only",
            "names sample "
                + number
                + ", but the job has samples 1 to "
                + samples
                + ". Choose among those, or raise sampling.samples.");
      }
    }
    return only.isEmpty()
        ? IntStream.rangeClosed(1, samples).toArray()
        : only.stream().mapToInt(Integer::intValue).toArray();
  }

  private List<String> usualFormats(FieldModel model, Optional<String> own) {
    boolean setsProperties = model.fields().stream().anyMatch(each -> each.property().isPresent());
    if (setsProperties && !own.equals(Optional.of(DECK))) {
      warnings.add(
          "No deck is written, because the mesh is not a solver's model with materials. Give one"
              + " that is, or list output.formats.");
    }
    return Stream.concat(
            own.filter(name -> setsProperties || !name.equals(DECK)).stream(), Stream.of("vtu"))
        .toList();
  }

  private static OutputFormat format(String name, List<OutputFormat> offered) {
    return offered.stream()
        .filter(format -> format.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                name.equals(DECK)
                    ? InputException.atKey(
                        "output.formats",
                        "has \"deck\", which needs the mesh to be a CalculiX, Abaqus, Nastran or"
                            + " Ansys model with materials and sections. Give one that is, or"
                            + " choose another format.")
                    : InputException.unknown(
                        "output.formats",
                        "format",
                        name,
                        Stream.concat(Stream.of(DECK), offered.stream().map(OutputFormat::name))
                            .distinct()
                            .sorted()
                            .toList()));
  }

  private SamplePass writing(List<Integer> only) {
    int[] numbers = numbers(only, job.sampling().samples());
    OutputRequest request =
        new OutputRequest(
            meshFiles.isEmpty() ? "a regular grid" : String.valueOf(meshFiles.get(0).getFileName()),
            field,
            ensemble,
            numbers.length,
            job.output().materials(),
            execution);
    return new SamplePass(
        this,
        numbers,
        Stream.concat(
                formats.stream().map(format -> format.writer(request)),
                Stream.of(new ElementsWriter(field.mesh(), execution)))
            .toList(),
        warnings);
  }

  @Override
  public JobReport report() {
    return located(job, () -> writing(List.of()).report());
  }

  @Override
  public PreparedField field() {
    return field;
  }

  @Override
  public Ensemble ensemble() {
    return ensemble;
  }

  @Override
  public List<Path> meshFiles() {
    return meshFiles;
  }

  @Override
  public List<String> sampleFiles() {
    return located(job, () -> writing(List.of()).sampleFiles());
  }

  @Override
  public JobReport write(Destination destination) {
    return located(
        job,
        () -> {
          SamplePass writing = writing(destination.only());
          writing.write(
              destination,
              use(destination.only().isEmpty() ? "" : fingerprint(), List.of(), List.of()));
          return writing.report();
        });
  }

  @Override
  public String writeForStudy(
      Path folder, boolean force, List<String> runFiles, List<String> sampleFiles) {
    return located(
        job,
        () ->
            writing(List.of())
                .write(new Destination(folder, List.of(), force), use("", runFiles, sampleFiles)));
  }

  private OutputFolder.Use use(
      String fingerprint, List<String> laterRunFiles, List<String> laterSampleFiles) {
    return new OutputFolder.Use(
        fingerprint,
        job.sampling().samples(),
        Stream.concat(meshFiles.stream(), job.origin().files().stream()).toList(),
        laterRunFiles,
        laterSampleFiles);
  }

  /** Changes with anything that changes a sample. */
  private String fingerprint() throws IOException {
    CRC32C checksum = new CRC32C();
    checksum.update(JobToml.settings(job).toString().getBytes(UTF_8));
    for (Path file : meshFiles) {
      checksum.update(Files.readAllBytes(file));
    }
    job.sampling()
        .normals()
        .ifPresent(
            table ->
                IntStream.range(0, table.samples())
                    .forEach(
                        row -> checksum.update(Arrays.toString(table.row(row)).getBytes(UTF_8))));
    return Long.toHexString(checksum.getValue());
  }
}
