package org.matfield.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.matfield.api.field.PreparedField;
import org.matfield.api.field.RandomFieldService;
import org.matfield.api.model.Field;
import org.matfield.api.spi.Distribution;
import org.matfield.graphics.Bounds;
import org.matfield.graphics.ColourScale;
import org.matfield.graphics.Curves;
import org.matfield.graphics.Labels;

/** Gathers one field's samples, and shows them beside its target. */
final class FieldSection {
  private static final int BINS = 50;

  /** The histogram counts about so many elements of each sample. */
  private static final int MOST_COUNTED = 100_000;

  private final Field field;
  private final int[] covered;
  private final int pictured;
  private final boolean informed;
  private final Optional<Distribution> target;
  private final Correlogram correlogram;
  private final Map<Integer, double[]> kept = new LinkedHashMap<>();
  private @Nullable Histogram histogram;

  FieldSection(
      PreparedField prepared,
      Field field,
      RandomFieldService service,
      Bounds bounds,
      int pictured) {
    this.field = field;
    this.pictured = pictured;
    informed = prepared.model().fields().stream().anyMatch(any -> !any.measurements().isEmpty());
    covered =
        IntStream.range(0, prepared.mesh().size())
            .filter(element -> prepared.covers(field.name(), element))
            .toArray();
    // Under a trend or a covariance function, no one distribution holds everywhere.
    target =
        field.gradient().isEmpty() && prepared.model().covariance().isEmpty()
            ? Optional.of(service.distribution(field.marginal()))
            : Optional.empty();
    correlogram = new Correlogram(prepared, field, covered, bounds.diagonal());
  }

  void add(int sample, double[] values) {
    if (histogram == null) {
      ColourScale first = ColourScale.spanning(Arrays.stream(values));
      double margin = (first.high() - first.low()) / 4;
      histogram =
          new Histogram(
              ColourScale.spanning(
                  target
                      .map(known -> DoubleStream.of(known.fromNormal(-3.6), known.fromNormal(3.6)))
                      .orElse(DoubleStream.of(first.low() - margin, first.high() + margin))),
              BINS);
    }
    int stride = 1 + covered.length / MOST_COUNTED;
    for (int i = sample % stride; i < covered.length; i += stride) {
      histogram.add(values[covered[i]]);
    }
    correlogram.add(values);
    if (kept.size() < pictured) {
      kept.put(sample, values);
    }
  }

  void write(Html page, Pictures pictures) throws IOException {
    Histogram counted = requireNonNull(histogram);
    String name = field.name();
    ColourScale scale =
        ColourScale.spanning(kept.values().stream().flatMapToDouble(Arrays::stream));
    page.markup("<section>").element("h2", "Field " + name).markup("<div class=\"row\">");
    for (Map.Entry<Integer, double[]> sample : kept.entrySet()) {
      page.figure(
          pictures.image(sample.getValue(), scale, name + " in sample " + sample.getKey()),
          "Sample " + sample.getKey());
    }
    page.markup(
        "</div>"
            + Pictures.colourBar(scale, name + (field.relative() ? " (factor)" : ""))
            + "<div class=\"row\">");
    String conditioned = informed ? " The target is that before any measurements." : "";
    page.figure(
        new Chart(name, "density")
            .area("samples", counted.outline(true))
            .line("target", target.map(Curves::density).orElse(List.of()), true)
            .svg(),
        "The values of all samples, each element counting once."
            + (target.isEmpty() ? " The target differs from place to place." : conditioned));
    if (correlogram.hasPairs() && counted.max() > counted.min()) {
      page.figure(
          correlogram.svg(),
          "Correlation on random pairs of elements, over all directions." + conditioned);
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Samples",
            Labels.number(counted.mean(), 5),
            Labels.number(counted.std(), 4),
            Labels.number(counted.min(), 4),
            Labels.number(counted.max(), 4)));
    target.ifPresent(
        known ->
            rows.add(
                List.of(
                    "Target",
                    Labels.number(known.mean(), 5),
                    Labels.number(known.std(), 4),
                    "",
                    "")));
    page.markup("</div>")
        .table(List.of("", "Mean", "Standard deviation", "Least counted", "Greatest counted"), rows)
        .markup("</section>");
  }
}
