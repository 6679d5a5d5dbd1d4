package org.matfield.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.field.Ensemble;
import org.matfield.api.field.PreparedField;
import org.matfield.api.field.RandomFieldService;
import org.matfield.api.field.Sample;
import org.matfield.api.job.Destination;
import org.matfield.api.job.Job;
import org.matfield.api.job.JobReport;
import org.matfield.api.job.MeshService;
import org.matfield.api.job.MeshSource;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Materials;
import org.matfield.api.spi.ModelFile;
import org.matfield.api.spi.OutputFormat;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.matfield.formats.deck.DeckWriter;
import org.matfield.formats.output.ElementsWriter;
import org.matfield.formats.output.OutputFolder;
import org.matfield.formats.output.Summary;

/**
 * One job, read and prepared, with a writer for each of its outputs. Making it touches no file but
 * the inputs.
 */
final class Assignment {
  private static final String DECK = DeckWriter.FORMAT;

  private final Job job;
  private final Execution execution;
  private final int[] numbers;
  private final List<Path> meshFiles;
  private final PreparedField field;
  private final Ensemble ensemble;
  private final List<SampleWriter> writers = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final double readSeconds;
  private final double prepareSeconds;
  private long lap = System.nanoTime();

  Assignment(
      Job given,
      List<Integer> only,
      MeshService meshes,
      RandomFieldService fields,
      List<OutputFormat> registered,
      Execution execution) {
    this.execution = execution;
    numbers = numbers(only, given.sampling().samples());
    fields.check(given.model());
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
    List<OutputFormat> formats = names.stream().map(name -> format(name, offered)).toList();
    job = given.withOutput(given.output().withFormats(names));
    if (!names.contains(DECK) && !(job.output().materials() instanceof Materials.PerElement)) {
      warnings.add(
          "output.materials has no effect, because no deck is written. Add \"deck\" to"
              + " output.formats, or remove the key.");
    }
    readSeconds = lap();

    field = fields.prepare(mesh, job.model(), execution);
    ensemble = field.sample(job.sampling());
    warnings.addAll(field.warnings());
    warnings.addAll(ensemble.design().warnings());
    formats.forEach(
        format ->
            writers.add(
                format.writer(
                    new OutputRequest(
                        field, numbers.length, job.output().materials(), execution))));
    writers.add(new ElementsWriter(mesh, execution));
    writers.forEach(writer -> warnings.addAll(writer.warnings()));
    prepareSeconds = lap();
  }

  private static int[] numbers(List<Integer> only, int samples) {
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

  /** The seconds since the last call, to the millisecond. */
  private double lap() {
    long start = lap;
    lap = System.nanoTime();
    return Math.round((lap - start) / 1e6) / 1e3;
  }

  JobReport report() {
    return new JobReport(
        job,
        field.mesh().size(),
        field.expansion(),
        ensemble.design(),
        numbers.length,
        writers.stream().mapToLong(SampleWriter::bytes).sum(),
        writers.stream().flatMap(writer -> writer.grouping().stream()).toList(),
        warnings);
  }

  JobReport write(Destination destination) throws IOException {
    List<SampleWriter> wary = writers.stream().filter(SampleWriter::needsCheck).toList();
    if (!wary.isEmpty()) {
      forEachSample("Checking samples", sample -> wary.forEach(writer -> writer.check(sample)));
    }
    List<Path> inputs = Stream.concat(meshFiles.stream(), job.origin().files().stream()).toList();
    try (OutputFolder folder =
        new OutputFolder(
            destination,
            destination.only().isEmpty() ? "" : fingerprint(),
            job.sampling().samples(),
            writers,
            inputs)) {
      List<String> arrays =
          folder.toBeReplaced().stream().filter(name -> name.endsWith(".npy")).toList();
      if (!arrays.isEmpty()) {
        warnings.add(
            "An earlier run's "
                + String.join(", ", arrays)
                + " in this folder gave way to the rows of this run. To keep arrays from each"
                + " --only run, give each its own folder.");
      }
      forEachSample(
          "Writing samples",
          sample -> {
            try {
              folder.write(sample, writers);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
      folder.finish(
          writers,
          () ->
              Summary.text(
                  report(),
                  Optional.of(
                      new Summary.Run(
                          destination.only(),
                          execution.threads(),
                          readSeconds,
                          prepareSeconds,
                          lap()))));
    }
    return report();
  }

  private void forEachSample(String stage, Consumer<Sample> action) {
    AtomicInteger done = new AtomicInteger();
    execution.progress().report(stage, 0);
    ensemble.forEach(
        numbers,
        sample -> {
          action.accept(sample);
          execution.progress().report(stage, done.incrementAndGet() / (double) numbers.length);
        });
  }

  /** Changes with anything that changes a sample. */
  private String fingerprint() throws IOException {
    CRC32C checksum = new CRC32C();
    checksum.update(Summary.text(job).getBytes(UTF_8));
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
