package org.matfield.study.response;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.matfield.api.job.Response;

/** Finds the numbers of one kind of response in what a solver has written. */
public interface ResponseReader {
  /** The reader of a response. */
  static ResponseReader of(Response response) {
    return response.source() instanceof Response.Matched matched
        ? new PatternReader(matched.pattern())
        : response.source() instanceof Response.LoadFactor
            ? new LoadFactorReader()
            : new CalculixReader(response);
  }

  /** The file to read if the response names none, with the placeholders of a command. */
  String usualFile();

  /** The numbers in a file's lines; at least one. */
  double[] numbers(Stream<String> lines, Path file) throws NoResponse, IOException;
}
