package org.matfield.api.job;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.matfield.api.InputException;

/**
 * What a Monte Carlo study adds to a job.
 *
 * @param solver the program that solves each sample
 * @param responses what is read from each
 * @param choosesBatches whether the study splits the samples into batches as it sees fit, because
 *     the job gives no count
 */
public record Study(Solver solver, List<Response> responses, boolean choosesBatches) {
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
  }
}
