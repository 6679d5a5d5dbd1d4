package org.matfield.workbench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.field.Sample;
import org.matfield.api.host.PropertyChange;
import org.matfield.api.job.Destination;
import org.matfield.api.job.JobService;
import org.matfield.api.job.Output;
import org.matfield.api.job.PreparedJob;
import org.matfield.api.model.Field;

/** Writes an applied sample as {@code assign} would, in the model's own format where it can be. */
final class Export {
  /** Of the largest value. A job repeats its values ten times as closely as this, or better. */
  private static final double TOLERANCE = 1e-4;

  private Export() {}

  /** Returns a sentence on what it wrote. This may take long. */
  static String write(PropertyChange change, Path folder, JobService jobs, Execution execution) {
    int number = change.sample().number();
    PreparedJob prepared =
        jobs.prepare(
            change
                .job()
                .withOutput(new Output(Optional.empty(), change.job().output().materials())),
            execution);
    Sample again = prepared.ensemble().get(number);
    for (Field field : change.job().model().fields()) {
      if (!agree(change.sample().values(field.name()), again.values(field.name()))) {
        throw InputException.inFile(
            prepared.meshFiles().stream().findFirst().orElse(folder),
            "has changed since it was opened, so the export would not hold the values shown. Open"
                + " it again.");
      }
    }
    List<String> formats =
        prepared
            .write(new Destination(folder, List.of(number), true))
            .job()
            .output()
            .formats()
            .orElse(List.of());
    return "Wrote "
        + String.join(" and ", formats)
        + " to "
        + folder.resolve(String.format(Locale.ROOT, "samples/%04d", number));
  }

  private static boolean agree(double[] shown, double[] again) {
    double allowed =
        TOLERANCE * Arrays.stream(shown).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    return shown.length == again.length
        && IntStream.range(0, shown.length)
            .allMatch(
                i ->
                    Double.isNaN(shown[i])
                        ? Double.isNaN(again[i])
                        : Math.abs(shown[i] - again[i]) <= allowed);
  }
}
