package org.matfield.study.response;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.matfield.api.job.Response;
import org.matfield.api.job.Solver;
import org.matfield.api.job.Study;

/**
 * Reads a quantity from CalculiX's {@code .dat} file, and knows how that solver fails.
 *
 * @param response one that CalculiX prints there
 */
public record CalculixReader(Response response) implements ResponseReader {
  /** The only place where CalculiX says that it stopped for a singular matrix. */
  public static final String EQUATION_LOG = "spooles.out";

  /**
   * CalculiX exits with 0 after some errors, so it fails on {@code *ERROR} unless the job says
   * otherwise. It is known by its name, or by the quantities that only it prints.
   */
  public static Study withFailureRule(Study study) {
    Solver solver = study.solver();
    boolean calculix =
        solver.command().get(0).matches("(?i)(.*[/\\\\])?ccx[\\w.-]*")
            || study.responses().stream()
                .map(ResponseReader::of)
                .anyMatch(reader -> !(reader instanceof PatternReader));
    return !calculix || solver.failOn().isPresent()
        ? study
        : study.withSolver(
            new Solver(
                solver.command(),
                solver.folder(),
                solver.timeout(),
                Optional.of("\\*ERROR"),
                solver.delete(),
                solver.slurmOptions(),
                solver.collapseOn()));
  }

  @Override
  public String usualFile() {
    return "{stem}.dat";
  }

  @Override
  public double[] numbers(Stream<String> lines, Path file) throws NoResponse {
    return response.source() instanceof Response.Printed printed
        ? DatTable.printed(lines, printed, response.reduce() == Response.Reduce.SUM)
        : DatTable.eigenvalue(lines, (Response.Eigenvalue) response.source());
  }
}
