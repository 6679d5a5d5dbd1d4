package org.matfield.formats.csv;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.matfield.api.field.Sample;
import org.matfield.api.model.RandomVariable;
import org.matfield.api.spi.OutputFiles;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.matfield.formats.text.TextBuffer;

/** Writes {@code variables.csv}: each sample's number, then its value of each random variable. */
public final class VariablesWriter implements SampleWriter {
  /** The file's name. */
  public static final String FILE = "variables.csv";

  private final OutputRequest request;
  private final List<String> names;
  private final TextBuffer text;

  /** A writer for a model that has random variables. */
  public VariablesWriter(OutputRequest request) {
    this.request = request;
    names = request.field().model().randomVariables().stream().map(RandomVariable::name).toList();
    text = new TextBuffer().text(header(names));
  }

  /** The first line. */
  public static String header(List<String> names) {
    return "sample," + String.join(",", names) + "\n";
  }

  /** A sample's line. */
  public static String row(int sample, Stream<Double> values) {
    return values
        .map(value -> NumberOutput.toString(value, true))
        .collect(Collectors.joining(",", sample + ",", "\n"));
  }

  @Override
  public List<String> runFiles() {
    return List.of(FILE);
  }

  @Override
  public long bytes() {
    return 20L * names.size() * request.samples();
  }

  @Override
  public void write(Sample sample, OutputFiles files) throws IOException {
    text.text(row(sample.number(), names.stream().map(sample::value))).flush(files.runFile(FILE));
  }
}
