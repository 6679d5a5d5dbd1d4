package org.matfield.fields;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.matfield.fields.expansion.Noise;

/**
 * Where each stream of white noise stands in the vector of all a field's standard normals, after
 * the design's variables.
 */
final class NoiseLayout {
  private record Source(int group, int label) {}

  private record Span(int start, int count) {}

  private final Map<Source, Span> spans = new LinkedHashMap<>();

  /** The length of the vector. */
  final int dimension;

  /** Finds the streams by listening to what one draw asks for, which is the same for every draw. */
  NoiseLayout(int variables, Consumer<IntFunction<Noise>> drawOnce) {
    Map<Source, Integer> counts =
        new ConcurrentSkipListMap<>(
            Comparator.comparingInt(Source::group).thenComparingInt(Source::label));
    drawOnce.accept(
        group ->
            (draw, label, count) -> {
              counts.put(new Source(group, label), count);
              return new double[count];
            });
    int start = variables;
    for (Map.Entry<Source, Integer> entry : counts.entrySet()) {
      spans.put(entry.getKey(), new Span(start, entry.getValue()));
      start = Math.addExact(start, entry.getValue());
    }
    dimension = start;
  }

  /** Each group's noise in a vector. */
  IntFunction<Noise> noiseIn(double[] normals) {
    return group ->
        (draw, label, count) -> {
          int start = requireNonNull(spans.get(new Source(group, label))).start();
          return Arrays.copyOfRange(normals, start, start + count);
        };
  }

  /** The vector of some variables and of the first draw of each group's noise. */
  double[] join(double[] variables, IntFunction<Noise> noise) {
    double[] normals = Arrays.copyOf(variables, dimension);
    spans.forEach(
        (source, span) ->
            System.arraycopy(
                noise.apply(source.group()).normals(0, source.label(), span.count()),
                0,
                normals,
                span.start(),
                span.count()));
    return normals;
  }
}
