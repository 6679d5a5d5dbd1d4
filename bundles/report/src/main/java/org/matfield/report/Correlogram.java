package org.matfield.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.field.PreparedField;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Field;
import org.matfield.api.spi.Distribution;

/**
 * One field's correlation beside its target, on seeded random pairs of its elements. Pairs are
 * grouped by distance or, where the correlation depends on more than that, by their target.
 */
final class Correlogram {
  private static final int BINS = 20;

  /**
   * About how many distances are computed to find the pairs. A correlation costs ten times as much.
   */
  private static final double EFFORT = 3e7;

  private final boolean byDistance;
  private final List<double[]> target = new ArrayList<>();
  private final List<PairSums> measured = new ArrayList<>();

  /** Takes the field's distribution at each element, if that is known. */
  Correlogram(
      PreparedField field,
      Field property,
      int[] covered,
      double diagonal,
      Optional<IntFunction<Distribution>> local) {
    Mesh mesh = field.mesh();
    Optional<Correlation> model = property.correlation().or(field.model()::correlation);
    byDistance =
        model
            .filter(
                given ->
                    given.lengths().stream().distinct().count() == 1
                        && !given.model().startsWith("separable")
                        && given.parts().isEmpty())
            .isPresent();
    double reach =
        Math.min(0.8 * diagonal, 3 * model.map(given -> given.lengths().get(0)).orElse(diagonal));
    ToDoubleFunction<int[]> wanted =
        pair -> field.targetCorrelation(property.name(), pair[0], pair[1]);
    ToDoubleFunction<int[]> across = byDistance ? pair -> distance(mesh, pair[0], pair[1]) : wanted;
    List<List<int[]>> bins = Stream.<List<int[]>>generate(ArrayList::new).limit(BINS).toList();
    SplittableRandom random = new SplittableRandom(1);
    for (int anchors =
            (int) Math.max(12, Math.min(400, EFFORT / (byDistance ? 1 : 10) / covered.length));
        anchors > 0 && property.formula().isEmpty();
        anchors--) {
      int anchor = covered[random.nextInt(covered.length)];
      int[] seen = new int[BINS];
      int[] chosen = new int[BINS];
      for (int other : covered) {
        int bin =
            (int)
                Math.max(
                    0,
                    across.applyAsDouble(new int[] {anchor, other})
                        / (byDistance ? reach : 1)
                        * BINS);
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
            Stream.of(across, wanted)
                .mapToDouble(value -> pairs.stream().mapToDouble(value).average().orElseThrow())
                .toArray());
        measured.add(new PairSums(pairs, local, local));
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

  String caption() {
    return "Correlation on random pairs of elements"
        + (byDistance
            ? "."
            : ", in all directions, against that which the job asks of the same pairs.");
  }

  String svg() {
    return new Chart(byDistance ? "distance" : "target correlation", "correlation")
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
