package org.matfield.workbench;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.field.PreparedField;
import org.matfield.api.host.PropertyChange;
import org.matfield.api.job.Destination;
import org.matfield.api.job.JobService;
import org.matfield.api.job.Output;
import org.matfield.api.job.PreparedJob;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Field;

/** Writes an applied sample as {@code assign} would, in the model's own format where it can be. */
final class SampleExport {

  private SampleExport() {}

  /** Returns a sentence on what it wrote. This may take long. */
  static String write(PropertyChange change, Path folder, JobService jobs, Execution execution) {
    int number = change.sample().number();
    PreparedJob prepared =
        jobs.prepare(
            change
                .job()
                .withOutput(new Output(Optional.empty(), change.job().output().materials())),
            execution);
    if (!hasSameElements(change, prepared.field())) {
      throw InputException.inFile(
          prepared.meshFiles().stream().findFirst().orElse(folder),
          "has changed since it was opened, so the export would not hold the values shown. Open it"
              + " again.");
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
        + folder.resolve(Destination.sampleFolder(number));
  }

  /** A job gives the same values wherever its fields cover the same elements. */
  private static boolean hasSameElements(PropertyChange change, PreparedField now) {
    Mesh shown = change.elements();
    Mesh mesh = now.mesh();
    return shown.size() == mesh.size()
        && IntStream.range(0, mesh.size())
            .allMatch(
                element ->
                    shown.id(element) == mesh.id(element)
                        && shown.volume(element) == mesh.volume(element)
                        && IntStream.range(0, 3)
                            .allMatch(
                                axis ->
                                    shown.centroid(element, axis) == mesh.centroid(element, axis)))
        && now.model().fields().stream()
            .map(Field::name)
            .allMatch(
                name -> {
                  double[] values = change.sample().values(name);
                  return IntStream.range(0, values.length)
                      .allMatch(
                          element -> Double.isNaN(values[element]) != now.covers(name, element));
                });
  }
}
