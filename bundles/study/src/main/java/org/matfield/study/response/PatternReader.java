package org.matfield.study.response;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.matfield.jobs.output.SampleFolder;

/**
 * Reads the first group of a regular expression on each line that holds it.
 *
 * @param pattern the expression
 */
record PatternReader(String pattern) implements ResponseReader {
  @Override
  public String usualFile() {
    return SampleFolder.OUTPUT;
  }

  @Override
  public double[] numbers(Stream<String> lines, Path file) throws NoResponse {
    double[] values =
        lines
            .map(Pattern.compile(pattern)::matcher)
            .filter(Matcher::find)
            .filter(found -> found.group(1) != null)
            .mapToDouble(found -> SolverText.number(found.group(1)))
            .toArray();
    if (values.length == 0) {
      throw new NoResponse("has no line that matches the pattern. Compare the two");
    }
    return values;
  }
}
