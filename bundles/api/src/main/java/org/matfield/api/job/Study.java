package org.matfield.api.job;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.matfield.api.InputException;

/**
 * What a Monte Carlo study adds to a job.
 *
 * @param solver the program that solves each sample
 * @param responses what is read from each
 * @param choosesBatches whether the study splits the samples into batches as it sees fit, because
 *     the job gives no count
 * @param reliability a small probability that the study goes on to find
 */
public record Study(
    Solver solver,
    List<Response> responses,
    boolean choosesBatches,
    Optional<Reliability> reliability) {
  /** Checks that the responses can be told apart. */
  public Study {
    responses = List.copyOf(responses);

    Set<String> names = new HashSet<>();
    for (Response response : responses) {
      if (!names.add(response.name())) {
        throw InputException.atKey(
            "response." + response.name() + ".name", "two responses have this name. Rename one.");
      }
    }
    if (reliability.isPresent() && !names.contains(reliability.get().response())) {
      throw InputException.unknown(
          "reliability.response", "response", reliability.get().response(), names);
    }
  }

  /** A study of the responses' statistics alone. */
  public Study(Solver solver, List<Response> responses, boolean choosesBatches) {
    this(solver, responses, choosesBatches, Optional.empty());
  }

  /** A copy with another solver. */
  public Study withSolver(Solver other) {
    return new Study(other, responses, choosesBatches, reliability);
  }
}
