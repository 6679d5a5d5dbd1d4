package org.matfield.jobs.genran;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.field.PreparedField;
import org.matfield.api.field.RandomFieldService;
import org.matfield.api.field.Sample;
import org.matfield.api.job.GenranService;
import org.matfield.api.job.GridReport;
import org.matfield.api.mesh.Grid;
import org.matfield.api.model.Sampling;
import org.matfield.formats.text.TextBuffer;
import org.matfield.io.PendingFile;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The {@link GenranService}. */
@Component
public final class Genran implements GenranService {
  private final RandomFieldService fields;

  /** A service that draws its fields from the given one. */
  @Activate
  public Genran(@Reference RandomFieldService fields) {
    this.fields = fields;
  }

  @Override
  public GridReport generate(Path input, Path output, Path statistics, Execution execution) {
    GenranKeys keys = new GenranKeys(input);
    try {
      GenranInput job = new GenranInput(keys);
      checkTargets(input, output, statistics);
      long seed = job.seed.orElseGet(() -> -1 - System.currentTimeMillis() % Integer.MAX_VALUE);
      PreparedField field = fields.prepare(job.padded, job.model, execution);
      double error = field.expansion().correlationError();
      if (error > job.model.expansion().tolerance()) {
        keys.warnings.add(
            String.format(
                Locale.ROOT,
                "The correlation is off by up to %.2g. %s",
                error,
                job.iterates || field.expansion().spectrumErrors().isEmpty()
                    ? "The grid should be many lengths wide: raise padding."
                    : "Set iterate = 1, and raise padding if the grid is only a few lengths"
                        + " wide."));
      }
      double[] values =
          cropped(
              field.sample(Sampling.of(Sampling.Design.RANDOM, 1, seed)).get(1),
              job.grid,
              job.padded);
      double mean = Arrays.stream(values).sum() / values.length;
      double cov =
          Math.sqrt(
                  Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
                      / values.length)
              / mean;
      execution.progress().report("Writing the field", 0);
      try (PendingFile table = new PendingFile(output);
          PendingFile line = new PendingFile(statistics)) {
        write(table.channel(), job.grid, values, execution);
        new TextBuffer().real(mean).character('\t').real(cov).character('\n').flush(line.channel());
        table.publish();
        line.publish();
      }
      return new GridReport(values.length, seed, job.seed.isPresent(), mean, cov, keys.warnings);
    } catch (InputException e) {
      throw keys.translate(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void checkTargets(Path input, Path output, Path statistics) throws IOException {
    for (Path target : List.of(output, statistics)) {
      Path folder = target.toAbsolutePath().getParent();
      if (folder == null
          || !Files.isWritable(folder)
          || (Files.exists(target) && !Files.isRegularFile(target))) {
        throw InputException.inFile(
            target,
            "no file can be written here. Name a file in a folder that exists and that you may"
                + " write to.");
      }
      if (Files.exists(target) && Files.isSameFile(input, target)) {
        throw InputException.inFile(
            target, "this is the input, which is never replaced. Use another name.");
      }
    }
    if (output.toAbsolutePath().normalize().equals(statistics.toAbsolutePath().normalize())) {
      throw InputException.inFile(
          output, "this is where the statistics go. Use another name for the field.");
    }
  }

  /** The first corner of the padded grid. */
  private static double[] cropped(Sample sample, Grid grid, Grid padded) {
    int last = grid.dimension() - 1;
    double[] values = new double[grid.size()];
    double[] row = new double[grid.count(last)];
    for (int r = 0; r < values.length / row.length; r++) {
      int paddedRow = last == 2 ? r / grid.count(1) * padded.count(1) + r % grid.count(1) : r;
      sample.copyValues(GenranInput.FIELD, paddedRow * padded.count(last), row.length, row);
      System.arraycopy(row, 0, values, r * row.length, row.length);
    }
    return values;
  }

  private static void write(FileChannel file, Grid grid, double[] values, Execution execution)
      throws IOException {
    int dimensions = grid.dimension();
    if (dimensions > 1) {
      TextBuffer header = new TextBuffer();
      IntStream.range(0, dimensions)
          .forEach(axis -> header.whole(grid.count(axis)).character('\t'));
      IntStream.range(0, dimensions)
          .forEach(
              axis ->
                  header.real(grid.spacing(axis)).character(axis + 1 < dimensions ? '\t' : '\n'));
      header.flush(file);
    }
    TextBuffer.writeAll(
        file,
        values.length,
        execution,
        (point, text) -> {
          if (dimensions == 2 && point > 0 && point % grid.count(1) == 0) {
            text.character('\n');
          }
          for (int axis = 0; axis < dimensions; axis++) {
            text.real(grid.centroid(point, axis)).character('\t');
          }
          text.real(values[point]).character('\n');
        });
  }
}
