package org.matfield.fields;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.matfield.api.InputException;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.Measurement;
import org.matfield.fields.correlation.Kernel;
import org.matfield.numerics.Points;
import org.matfield.numerics.RandomStream;

/** Checks that a field's correlation lengths suit its elements. */
final class MeshFit {
  private static final int EXAMINED = 2000;

  private final TranslationField property;
  private final Kernel kernel;
  private final Mesh mesh;
  private final int[] examined;
  private final String key;

  MeshFit(TranslationField property, Kernel kernel, Mesh mesh) {
    this.property = property;
    this.kernel = kernel;
    this.mesh = mesh;
    BitSet covered = property.covered();
    int span = covered.length() - covered.nextSetBit(0);
    examined =
        span <= EXAMINED
            ? covered.stream().toArray()
            : IntStream.range(0, EXAMINED)
                .map(
                    k ->
                        covered.nextSetBit(
                            covered.nextSetBit(0) + (int) (RandomStream.jitter(k) * span)))
                .toArray();
    key =
        (property.field.correlation().isPresent() ? ResolvedModel.key(property.field) + "." : "")
            + "correlation."
            + (kernel.given().parts().isEmpty() ? kernel.given().measure().key() : "parts");
  }

  /**
   * The warnings.
   *
   * @throws InputException if the elements extend along an axis that has no length
   */
  List<String> check(Expansion.Values values) {
    Points centroids =
        Points.of(
            examined.length,
            (i, axis) -> mesh.centroid(examined[i], axis) - mesh.centroid(examined[0], axis));
    Points rotated =
        Points.of(
            examined.length,
            (i, axis) ->
                kernel.rotated(
                    axis, centroids.get(i, 0), centroids.get(i, 1), centroids.get(i, 2)));
    List<Double> lengths = kernel.given().lengths();
    if ((lengths.size() == 2
            || kernel.given().parts().stream()
                .anyMatch(part -> part.correlation().lengths().size() == 2))
        && rotated.max(2) - rotated.min(2) > 1e-6 * diagonal(rotated)) {
      throw InputException.atKey(
          key,
          "has two entries, but the elements extend along the third axis too. Give three, with inf"
              + " for no variation, or one for all.");
    }
    List<String> warnings = new ArrayList<>();
    if (diagonal(rotated) > 0
        && diagonal(kernel.scaled(centroids)) < 0.1
        && lengths.stream().anyMatch(Double::isFinite)) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s (%s) dwarfs the model, which is about %.3g across, so each sample is nearly"
                  + " uniform. Check that the length is in the mesh's units.",
              key,
              lengths.size() == 1 ? lengths.get(0) : lengths,
              diagonal(rotated)));
    }
    double total = Arrays.stream(examined).mapToDouble(mesh::volume).sum();
    double coarse =
        Arrays.stream(examined)
            .filter(element -> extent(element) > kernel.scaleOfFluctuation())
            .mapToDouble(mesh::volume)
            .sum();
    if (coarse > total / 4 && values == Expansion.Values.CENTROID) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Elements that make up %.0f%% of %s are longer than its scale of fluctuation, too"
                  + " coarse to show the correlation. Refine the mesh, check the units of %s, or"
                  + " use values = \"average\".",
              100 * coarse / total,
              property.field.sets().isEmpty() ? "the model" : "field " + property.field.name(),
              key));
    }
    strayMeasurements().ifPresent(warnings::add);
    for (int axis = 0; axis < property.field.gradient().size(); axis++) {
      if (property.field.gradient().get(axis) != 0
          && diagonal(centroids) > 0
          && centroids.max(axis) == centroids.min(axis)
          && property.field.gradient().stream().filter(slope -> slope != 0).count() == 1) {
        warnings.add(
            "The gradient of "
                + property.field.name()
                + " is along "
                + "xyz".charAt(axis)
                + ", in which its elements do not extend, so its mean is the same everywhere. Check"
                + " the axes.");
      }
    }
    return warnings;
  }

  /**
   * Words the measurements that lie well outside the box around the field's elements, if there are
   * any.
   */
  private Optional<String> strayMeasurements() {
    if (property.measurements.isEmpty()) {
      return Optional.empty();
    }
    int[] nodes =
        Arrays.stream(examined)
            .flatMap(
                element ->
                    IntStream.range(0, mesh.nodeCount(element)).map(i -> mesh.node(element, i)))
            .toArray();
    Points box = Points.of(nodes.length, (i, axis) -> mesh.coordinate(nodes[i], axis));
    double margin = diagonal(box) / 10;
    double[] low = {box.min(0) - margin, box.min(1) - margin, box.min(2) - margin};
    double[] high = {box.max(0) + margin, box.max(1) + margin, box.max(2) + margin};
    List<Measurement> stray =
        property.measurements.stream()
            .filter(
                m ->
                    m.x() < low[0]
                        || m.x() > high[0]
                        || m.y() < low[1]
                        || m.y() > high[1]
                        || m.z() < low[2]
                        || m.z() > high[2])
            .toList();
    return stray.stream()
        .findFirst()
        .map(
            m ->
                stray.size()
                    + " measurement(s) of "
                    + property.field.name()
                    + " lie well outside its elements, such as the one at ("
                    + m.x()
                    + ", "
                    + m.y()
                    + ", "
                    + m.z()
                    + "). They count only through the correlation; check their units and axes.");
  }

  private static double diagonal(Points points) {
    return Math.sqrt(
        IntStream.range(0, 3)
            .mapToDouble(axis -> Math.pow(points.max(axis) - points.min(axis), 2))
            .sum());
  }

  /** An element's greatest extent along the correlation's axes, in lengths. */
  private double extent(int element) {
    Points nodes =
        kernel.scaled(
            Points.of(
                mesh.nodeCount(element),
                (i, axis) -> mesh.coordinate(mesh.node(element, i), axis)));
    return Math.max(
        nodes.max(0) - nodes.min(0),
        Math.max(nodes.max(1) - nodes.min(1), nodes.max(2) - nodes.min(2)));
  }
}
