package org.matfield.study.response;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.matfield.api.job.Response;

/** Reads a response from a file. */
public final class Extraction {
  private Extraction() {}

  /** A response's value. */
  public static double read(Response response, Path file) throws NoResponse {
    try (Stream<String> lines = SolverText.lines(file)) {
      double value = reduce(ResponseReader.of(response).numbers(lines, file), response.reduce());
      if (!Double.isFinite(value)) {
        throw new NoResponse(
            "gives something that is not a finite number. Check the solution, and that a pattern's"
                + " group holds just the number, with a decimal point");
      }
      return value;
    } catch (NoResponse e) {
      throw new NoResponse(
          "for " + response.name() + ", " + file.getFileName() + " " + e.getMessage());
    } catch (IOException | UncheckedIOException e) {
      throw new NoResponse(
          "for "
              + response.name()
              + ", the solver left no readable "
              + file.getFileName()
              + ". Check the response's file");
    }
  }

  private static double reduce(double[] values, Response.Reduce how) {
    DoubleStream all = Arrays.stream(values);
    return switch (how) {
      case FIRST -> values[0];
      case LAST -> values[values.length - 1];
      case MIN -> all.min().orElseThrow();
      case MAX -> all.max().orElseThrow();
      case MAX_ABS -> all.map(Math::abs).max().orElseThrow();
      case MEAN -> all.average().orElseThrow();
      case SUM -> all.sum();
    };
  }
}
