package org.matfield.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.matfield.api.InputException;
import org.matfield.api.fit.Fit;
import org.matfield.api.fit.FitOptions;
import org.matfield.api.fit.FitPage;
import org.matfield.api.fit.FitService;
import org.matfield.api.fit.MeasurementTable;
import org.matfield.api.fit.Readings;
import org.matfield.api.job.JobService;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Field;
import org.matfield.io.WholeFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "fit",
    sortOptions = false,
    footer =
        "%nExample:%n  matfield fit cpt.csv --value qc --trend z --anisotropy z --report fit.html",
    description =
        "Fits a distribution and a correlation to measurements, and prints them as tables of a"
            + " job.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class FitCommand implements Callable<Integer> {
  private final JobService jobs;
  private final FitService fits;
  private final Optional<FitPage> pages;
  private final CommonOptions options;

  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "TABLE",
      description = "Cores, soundings or a scan, with a row for each reading.")
  Path file;

  @Option(
      names = "--value",
      paramLabel = "COLUMN",
      description = "The measured property. Default: value, or the only other column of numbers.")
  Optional<String> value = Optional.empty();

  @Option(
      names = "--x",
      paramLabel = "COLUMN",
      description = "The first coordinate. Default: x or easting.")
  Optional<String> x = Optional.empty();

  @Option(names = "--y", paramLabel = "COLUMN", description = "The second. Default: y or northing.")
  Optional<String> y = Optional.empty();

  @Option(
      names = "--z",
      paramLabel = "COLUMN",
      description =
          "The third. Default: z, level, elevation or -depth. A minus negates or subtracts a"
              + " column.")
  Optional<String> z = Optional.empty();

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "The correlation model, such as exponential. Default: the best by AIC.")
  Optional<String> model = Optional.empty();

  @Option(names = "--smoothness", paramLabel = "NU", description = "Of the matern model.")
  @Nullable Double smoothness;

  @Option(
      names = "--distribution",
      paramLabel = "NAME",
      description = "normal or lognormal. Default: the better by AIC.")
  Optional<String> distribution = Optional.empty();

  @Option(
      names = "--trend",
      paramLabel = "AXIS",
      description = "The mean changes along x, y or z, or along all (linear). Default: none.")
  FitOptions.Trend trend = FitOptions.Trend.NONE;

  @Option(
      names = "--anisotropy",
      paramLabel = "AXIS",
      description = "x, y or z has a length of its own, or each does (axes). Default: none.")
  FitOptions.Anisotropy anisotropy = FitOptions.Anisotropy.NONE;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write a web page with the points, variograms and checks.")
  @Nullable Path report;

  FitCommand(JobService jobs, FitService fits, Optional<FitPage> pages, CommonOptions options) {
    this.jobs = jobs;
    this.fits = fits;
    this.pages = pages;
    this.options = options;
  }

  @Override
  public Integer call() throws IOException {
    if (!options.overrides.isEmpty()) {
      throw InputException.atKey(
          "--set", "changes a job file, and fit has none. Remove the option.");
    }
    if (report != null) {
      if (pages.isEmpty()) {
        throw InputException.atKey(
            "--report", "needs the bundle org.matfield.report. Install it, or remove the option.");
      }
      checkReport(report);
    }
    PrintWriter err = spec.commandLine().getErr();
    Readings readings;
    Fit fit;
    try (ProgressBar progress = options.progressBar(err)) {
      readings = jobs.readMeasurements(new MeasurementTable(file, value, x, y, z));
      TerminalText.warnings(err, readings.warnings());
      fit = fits.fit(readings.measurements(), fitOptions(), options.execution(progress));
    } catch (InputException e) {
      throw e.place().isEmpty() && spec.findOption("--" + e.key()) != null
          ? InputException.atKey("--" + e.key(), e.problem()).at(file.toString())
          : e.key().isEmpty() ? e.at(file.toString()) : e;
    }
    TerminalText.warnings(err, fit.warnings());
    if (json) {
      Json.print(spec.commandLine().getOut(), json(fit, readings));
    } else {
      jobs.toToml(fit, readings)
          .lines()
          .map(TerminalText::inAscii)
          .forEach(spec.commandLine().getOut()::println);
    }
    if (report != null) {
      try {
        WholeFiles.write(report, pages.orElseThrow().html(fit, readings));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return 0;
  }

  private FitOptions fitOptions() {
    FitOptions chosen = FitOptions.DEFAULT.withTrend(trend).withAnisotropy(anisotropy);
    chosen = model.map(chosen::withModel).orElse(chosen);
    chosen = distribution.map(chosen::withDistribution).orElse(chosen);
    return smoothness == null ? chosen : chosen.withSmoothness(smoothness);
  }

  /** A slip of the shell's completion must not replace the measurements, or any file but a page. */
  private static void checkReport(Path page) {
    if (!Files.isDirectory(Objects.requireNonNullElse(page.toAbsolutePath().getParent(), page))) {
      throw InputException.atKey(
          "--report", "the folder of " + page + " does not exist. Make it, or name another.");
    }
    if (Files.exists(page) && !page.toString().toLowerCase(Locale.ROOT).matches(".*\\.html?")) {
      throw InputException.atKey(
          "--report", page + " exists and is not a web page. Give a name that ends in .html.");
    }
  }

  private static String json(Fit fit, Readings readings) throws IOException {
    StringWriter text = new StringWriter();
    Correlation correlation = fit.correlation();
    Field field = fit.field("a");
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeNumberField("measurements", fit.count());
      json.writeStringField("model", correlation.model());
      for (String name : correlation.parameters().names()) {
        json.writeNumberField(name, correlation.parameters().number(name));
      }
      json.writeStringField("distribution", field.marginal().distribution());
      json.writeNumberField("mean", fit.mean());
      json.writeNumberField("std", fit.std());
      if (field.marginal().parameters().has("cov")) {
        json.writeNumberField("cov", field.marginal().parameters().number("cov"));
      }
      if (!field.gradient().isEmpty()) {
        json.writeFieldName("gradient");
        json.writeArray(
            fit.axes().stream().mapToDouble(field.gradient()::get).toArray(), 0, fit.axes().size());
      }
      json.writeNumberField("nugget", correlation.nugget());
      json.writeStringField("space", correlation.space().keyword());
      writeLengths(json, "length", fit, false);
      writeLengths(json, "length_interval", fit, true);
      json.writeNumberField("log_likelihood", fit.logLikelihood());
      json.writeArrayFieldStart("candidates");
      for (Fit.Candidate tried : fit.candidates()) {
        json.writeStartObject();
        json.writeStringField("model", tried.model());
        json.writeStringField("distribution", tried.distribution());
        json.writeNumberField("log_likelihood", tried.logLikelihood());
        json.writeNumberField("aic", tried.aic());
        json.writeEndObject();
      }
      json.writeEndArray();
      String[] warnings =
          Stream.concat(readings.warnings().stream(), fit.warnings().stream())
              .toArray(String[]::new);
      json.writeFieldName("warnings");
      json.writeArray(warnings, 0, warnings.length);
      json.writeEndObject();
    }
    return text.toString();
  }

  /** One entry, or one for each coordinate. JSON has no infinity, so an open upper end is null. */
  private static void writeLengths(JsonGenerator json, String key, Fit fit, boolean interval)
      throws IOException {
    boolean several = fit.lengths().size() > 1;
    json.writeFieldName(key);
    if (several) {
      json.writeStartArray();
    }
    for (int axis : several ? fit.axes() : fit.axes().subList(0, 1)) {
      Fit.Length length =
          fit.lengths().stream()
              .filter(each -> each.axes().contains(axis))
              .findFirst()
              .orElseThrow();
      if (interval) {
        json.writeStartArray();
        json.writeNumber(length.low());
        json.writeObject(Double.isFinite(length.high()) ? length.high() : null);
        json.writeEndArray();
      } else {
        json.writeNumber(length.estimate());
      }
    }
    if (several) {
      json.writeEndArray();
    }
  }
}
