package org.matfield.formats.csv;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.matfield.api.field.Sample;
import org.matfield.api.spi.GroupingError;
import org.matfield.api.spi.OutputFiles;
import org.matfield.api.spi.OutputRequest;
import org.matfield.api.spi.SampleWriter;
import org.matfield.formats.deck.MaterialClasses;
import org.matfield.formats.text.TextBuffer;

/**
 * Writes each sample's {@code fields.csv} with a column {@code material}, and those materials as
 * {@code materials.csv}.
 */
public final class ClassesWriter implements SampleWriter {
  private static final String FILE = "materials.csv";
  private static final String COLUMN = "material";

  private final OutputRequest request;
  private final List<String> names;
  private final Map<String, GroupingError> errors = new LinkedHashMap<>();

  /** A writer for a request that groups its materials. */
  public ClassesWriter(OutputRequest request) {
    this.request = request;
    names = CsvOutput.columns(request, COLUMN);
    MaterialClasses.check(request);
  }

  @Override
  public List<String> sampleFiles() {
    return List.of(CsvOutput.FILE, FILE);
  }

  @Override
  public long bytes() {
    return (11 + 19L * names.size()) * request.field().mesh().size() * request.samples();
  }

  @Override
  public void write(Sample sample, OutputFiles files) throws IOException {
    MaterialClasses classes = new MaterialClasses(request, sample);
    Map<String, TextBuffer.Item> columns = new LinkedHashMap<>();
    IntStream.range(0, names.size())
        .forEach(
            field ->
                columns.put(
                    names.get(field), (element, text) -> text.real(classes.exact(field, element))));
    columns.put(COLUMN, (element, text) -> text.whole(classes.of(element)));
    ElementTable.writeCells(
        files.sampleFile(CsvOutput.FILE), request.field().mesh(), columns, request.execution());
    new TextBuffer()
        .text(COLUMN + "," + String.join(",", names) + "\n")
        .flush(files.sampleFile(FILE));
    TextBuffer.writeAll(
        files.sampleFile(FILE),
        classes.count(),
        request.execution(),
        (index, text) -> {
          text.whole(index + 1L);
          IntStream.range(0, names.size())
              .forEach(field -> text.character(',').real(classes.mean(field, index + 1)));
          text.character('\n');
        });
    classes.addErrors(errors);
  }

  @Override
  public List<GroupingError> grouping() {
    return List.copyOf(errors.values());
  }
}
