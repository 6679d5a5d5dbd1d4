package org.matfield.report;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.field.PreparedField;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Field;

/** One field's correlation against distance, on seeded random pairs of its elements. */
final class Correlogram {
  private static final int BINS = 20;

  /** About how many distances are computed to find the pairs. */
  private static final double EFFORT = 3e7;

  private final List<double[]> target = new ArrayList<>();
  private final List<PairSums> measured = new ArrayList<>();

  Correlogram(PreparedField field, Field property, int[] covered, double diagonal) {
    Mesh mesh = field.mesh();
    double longest =
        property.correlation().or(field.model()::correlation).stream()
            .flatMap(correlation -> correlation.lengths().stream())
            .filter(Double::isFinite)
            .max(Double::compare)
            .orElse(diagonal);
    double reach = Math.min(0.8 * diagonal, 3 * longest);
    List<List<int[]>> bins = Stream.<List<int[]>>generate(ArrayList::new).limit(BINS).toList();
    SplittableRandom random = new SplittableRandom(1);
    for (int anchors = (int) Math.max(12, Math.min(400, EFFORT / covered.length));
        anchors > 0;
        anchors--) {
      int anchor = covered[random.nextInt(covered.length)];
      int[] seen = new int[BINS];
      int[] chosen = new int[BINS];
      for (int other : covered) {
        int bin = (int) (distance(mesh, anchor, other) / reach * BINS);
        if (bin < BINS && other != anchor && random.nextInt(++seen[bin]) == 0) {
          chosen[bin] = other;
        }
      }
      IntStream.range(0, BINS)
          .filter(bin -> seen[bin] > 0)
          .forEach(bin -> bins.get(bin).add(new int[] {anchor, chosen[bin]}));
    }
    for (List<int[]> pairs : bins) {
      if (pairs.size() >= 8) {
        target.add(
            new double[] {
              pairs.stream()
                  .mapToDouble(pair -> distance(mesh, pair[0], pair[1]))
                  .average()
                  .orElseThrow(),
              pairs.stream()
                  .mapToDouble(pair -> field.targetCorrelation(property.name(), pair[0], pair[1]))
                  .average()
                  .orElseThrow()
            });
        measured.add(new PairSums(pairs));
      }
    }
  }

  private static double distance(Mesh mesh, int a, int b) {
    double square = 0;
    for (int axis = 0; axis < 3; axis++) {
      double difference = mesh.centroid(a, axis) - mesh.centroid(b, axis);
      square += difference * difference;
    }
    return Math.sqrt(square);
  }

  void add(double[] values) {
    measured.forEach(bin -> bin.add(values, values));
  }

  /** Whether any elements lie near enough to be correlated. */
  boolean hasPairs() {
    return !target.isEmpty();
  }

  String svg() {
    return new Chart("distance", "correlation")
        .reaching(0, 0)
        .reaching(0, 1)
        .line("target", target, true)
        .dots(
            "samples",
            IntStream.range(0, target.size())
                .mapToObj(bin -> new double[] {target.get(bin)[0], measured.get(bin).correlation()})
                .toList())
        .svg();
  }
}
