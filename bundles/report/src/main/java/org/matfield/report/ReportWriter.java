package org.matfield.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.matfield.api.field.Ensemble;
import org.matfield.api.field.RandomFieldService;
import org.matfield.api.field.Sample;
import org.matfield.api.model.FieldModel;
import org.matfield.api.spi.OutputFiles;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.matfield.graphics.Bounds;

/** Gathers a run's samples, and writes the page after the last. */
final class ReportWriter implements SampleWriter {
  private static final String FILE = "report.html";

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">\
      """;

  private static final String STYLE =
      """
      body { font: 15px/1.45 system-ui, sans-serif; color: #1f2328; max-width: 920px; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }
      h1 { font-size: 1.6em; margin-bottom: .4em }
      h2 { font-size: 1.15em; margin: 1.6em 0 .6em; padding-bottom: .2em; border-bottom: 1px solid #d0d7de }
      table { border-collapse: collapse; margin: .8em 0; font-variant-numeric: tabular-nums }
      th, td { text-align: left; vertical-align: top; padding: .25em 1.4em .25em 0; border-bottom: 1px solid #eaeef2; overflow-wrap: break-word }
      td:first-child { color: #57606a; white-space: nowrap }
      .row { display: flex; flex-wrap: wrap; gap: .8em 1.4em; justify-content: center; margin: .8em 0 }
      .row > * { flex: 1 1 200px; max-width: 450px; margin: 0 }
      img, svg { display: block; width: 100% }
      svg { font-size: 12px; fill: #424a53 }
      .bar { max-width: 520px; margin: 0 auto }
      figcaption, footer { font-size: .85em; color: #57606a; text-align: center }
      footer { margin-top: 3em }
      .warning { background: #fff8e6; border-left: 4px solid #d4a72c; padding: .5em .8em }
      @media print { body { margin: 0 } section, figure, tr { break-inside: avoid } }
      """;

  private final OutputRequest request;
  private final RandomFieldService service;
  private final Map<String, FieldSection> sections = new LinkedHashMap<>();
  private final List<CrossFigure> crosses = new ArrayList<>();

  /**
   * The same samples before the measurements, if there are any. Only those have the job's
   * statistics.
   */
  private final Optional<Ensemble> unconditioned;

  ReportWriter(OutputRequest request, RandomFieldService service) {
    this.request = request;
    this.service = service;
    unconditioned =
        Optional.of(request.field().unconditioned())
            .filter(prior -> !prior.equals(request.field()))
            .map(prior -> prior.sample(request.ensemble().sampling()));
  }

  @Override
  public List<String> runFiles() {
    return List.of(FILE);
  }

  @Override
  public long bytes() {
    return 150_000L * request.field().model().fields().size();
  }

  @Override
  public void write(Sample sample, OutputFiles files) {
    FieldModel model = request.field().model();
    if (sections.isEmpty()) {
      Bounds bounds = new Bounds(request.field().mesh());
      Function<String, LocalTargets> targets =
          name ->
              new LocalTargets(request.field(), model.fields().get(model.indexOf(name)), service);
      model
          .fields()
          .forEach(
              field ->
                  sections.put(
                      field.name(),
                      new FieldSection(
                          request.field(),
                          field,
                          targets.apply(field.name()),
                          bounds,
                          model.fields().size() > 4 ? 1 : 3)));
      model
          .crosses()
          .forEach(
              cross ->
                  crosses.add(new CrossFigure(request.field(), cross, request.samples(), targets)));
    }
    Sample prior = unconditioned.map(ensemble -> ensemble.get(sample.number())).orElse(sample);
    Map<String, double[]> values =
        sections.keySet().stream().collect(Collectors.toMap(name -> name, prior::values));
    Function<String, double[]> valuesOf = name -> requireNonNull(values.get(name));
    sections.forEach(
        (name, section) ->
            section.add(
                sample.number(),
                unconditioned.isPresent() ? sample.values(name) : valuesOf.apply(name),
                valuesOf.apply(name)));
    crosses.forEach(cross -> cross.add(valuesOf));
  }

  @Override
  public void finish(OutputFiles files) throws IOException {
    String title = "Random material fields on " + request.source();
    Bounds bounds = new Bounds(request.field().mesh());
    Html page =
        new Html()
            .markup(HEAD)
            .element("title", title)
            .markup("<style>\n" + STYLE + "</style>\n</head>\n<body>")
            .element("h1", title);
    ModelSection.writeModel(page, request, bounds);
    Pictures pictures = new Pictures(request.field().mesh(), bounds);
    if (files.study().isPresent()) {
      StudySection.write(page, files.study().get(), request.field().model(), pictures);
    } else {
      page.warnings(files.warnings());
    }
    for (FieldSection section : sections.values()) {
      section.write(page, pictures);
    }
    if (!crosses.isEmpty()) {
      page.markup("<section>").element("h2", "Cross-correlation").markup("<div class=\"row\">");
      crosses.forEach(cross -> cross.write(page));
      page.markup("</div></section>");
    }
    ModelSection.writeExpansion(page, request);
    page.element(
            "footer",
            "Made by matfield "
                + Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "")
                + ". The whole job is in summary.json.")
        .markup("</body>\n</html>");
    Channels.newOutputStream(files.runFile(FILE)).write(page.text().getBytes(UTF_8));
  }
}
