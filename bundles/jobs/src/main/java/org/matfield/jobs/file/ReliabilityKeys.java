package org.matfield.jobs.file;

import java.util.Optional;
import org.matfield.api.InputException;
import org.matfield.api.job.Reliability;

/** The keys of {@code [reliability]}. */
final class ReliabilityKeys {
  static final KeyTable<Reliability> RELIABILITY = new KeyTable<>(ReliabilityKeys::reliability);
  private static final Key<Reliability, String> RESPONSE =
      RELIABILITY.key("response", KeyType.TEXT, Reliability::response);
  private static final Key<Reliability, Double> ABOVE =
      RELIABILITY.optional(
          "above",
          KeyType.NUMBER,
          given -> Optional.of(given.limit()).filter(limit -> given.isAbove()));
  private static final Key<Reliability, Double> BELOW =
      RELIABILITY.optional(
          "below",
          KeyType.NUMBER,
          given -> Optional.of(given.limit()).filter(limit -> !given.isAbove()));
  private static final Key<Reliability, Double> COV =
      RELIABILITY.key("cov", KeyType.NUMBER, Reliability::cov).spelledOut(Reliability.USUAL_COV);
  private static final Key<Reliability, Integer> SOLVES =
      RELIABILITY
          .key("solves", KeyType.COUNT, Reliability::solves)
          .spelledOut(Reliability.USUAL_SOLVES);
  private static final Key<Reliability, Reliability.Method> METHOD =
      RELIABILITY
          .key("method", KeyType.choice(Reliability.Method.values()), Reliability::method)
          .spelledOut(Reliability.Method.AUTO);

  private ReliabilityKeys() {}

  private static Reliability reliability(TableValues values) {
    String response = RESPONSE.require(values, "\"stretch\"");
    if (values.has(ABOVE.name) == values.has(BELOW.name)) {
      throw InputException.atKey(
          ABOVE.name,
          "or below says where failure starts. Give one of the two, such as above = 5.0.");
    }
    return (values.has(ABOVE.name)
            ? Reliability.above(response, ABOVE.get(values))
            : Reliability.below(response, BELOW.get(values)))
        .withCov(COV.get(values))
        .withSolves(SOLVES.get(values))
        .withMethod(METHOD.get(values));
  }
}
