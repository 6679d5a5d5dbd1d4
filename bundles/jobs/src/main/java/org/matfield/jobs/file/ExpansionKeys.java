package org.matfield.jobs.file;

import java.util.Optional;
import java.util.function.Function;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.Spectral;

/** The keys of {@code [expansion]}. */
final class ExpansionKeys {
  static final KeyTable<Expansion> EXPANSION = new KeyTable<>(ExpansionKeys::expansion);
  private static final Key<Expansion, Expansion.Method> METHOD =
      EXPANSION
          .key("method", KeyType.choice(Expansion.Method.values()), ExpansionKeys::method)
          .spelledOut(Expansion.DEFAULT.method());
  private static final Key<Expansion, Double> TOLERANCE =
      EXPANSION
          .key("tolerance", KeyType.NUMBER, Expansion::tolerance)
          .spelledOut(Expansion.DEFAULT.tolerance());
  private static final Key<Expansion, Integer> MODES =
      EXPANSION.optional("modes", KeyType.COUNT, given -> Boxing.boxed(given.modes()));
  private static final Key<Expansion, Double> VARIANCE =
      EXPANSION.optional("variance", KeyType.NUMBER, given -> Boxing.boxed(given.variance()));
  private static final Key<Expansion, Expansion.Remainder> REMAINDER =
      EXPANSION
          .key("remainder", KeyType.choice(Expansion.Remainder.values()), Expansion::remainder)
          .spelledOut(Expansion.DEFAULT.remainder());
  private static final Key<Expansion, Expansion.Values> VALUES =
      EXPANSION
          .key("values", KeyType.choice(Expansion.Values.values()), Expansion::values)
          .spelledOut(Expansion.DEFAULT.values());
  private static final Key<Expansion, Spectral.Iteration> ITERATION =
      EXPANSION
          .optional(
              "iteration",
              KeyType.choice(Spectral.Iteration.values()),
              spectral(Spectral::iteration))
          .spelledOut(Spectral.DEFAULT.iteration());
  private static final Key<Expansion, Integer> ITERATIONS =
      EXPANSION
          .optional("iterations", KeyType.COUNT, spectral(Spectral::mostSteps))
          .impliedWhen(given -> given.spectral().orElse(Spectral.DEFAULT).iterations().isEmpty());
  private static final Key<Expansion, Boolean> PERIODIC =
      EXPANSION.optional("periodic", KeyType.FLAG, spectral(Spectral::periodic)).spelledOut(false);
  private static final Key<Expansion, Boolean> ERGODIC =
      EXPANSION.optional("ergodic", KeyType.FLAG, spectral(Spectral::ergodic)).spelledOut(false);
  private static final Key<Expansion, Double> EXPONENT =
      EXPANSION
          .optional("exponent", KeyType.NUMBER, spectral(Spectral::exponent))
          .orElse(Spectral.DEFAULT.exponent());
  private static final Key<Expansion, Double> LEAST_GAIN =
      EXPANSION
          .optional("least_gain", KeyType.NUMBER, spectral(Spectral::leastGain))
          .orElse(Spectral.DEFAULT.leastGain());

  private ExpansionKeys() {}

  /** Spectral settings choose their method, which a file must name if they are all the defaults. */
  private static Expansion.Method method(Expansion given) {
    return given.spectral().equals(Optional.of(Spectral.DEFAULT))
        ? Expansion.Method.SPECTRAL
        : given.method();
  }

  private static <T> Function<Expansion, Optional<T>> spectral(Function<Spectral, T> value) {
    return given ->
        given
            .spectral()
            .or(
                () ->
                    Optional.of(Spectral.DEFAULT)
                        .filter(usual -> given.method() == Expansion.Method.SPECTRAL))
            .map(value);
  }

  private static Expansion expansion(TableValues values) {
    Spectral spectral =
        new Spectral(
            ITERATION.get(values),
            Boxing.count(ITERATIONS.find(values)),
            PERIODIC.get(values),
            ERGODIC.get(values),
            EXPONENT.get(values),
            LEAST_GAIN.get(values));
    return new Expansion(
        METHOD.get(values),
        TOLERANCE.get(values),
        Boxing.count(MODES.find(values)),
        Boxing.number(VARIANCE.find(values)),
        REMAINDER.get(values),
        VALUES.get(values),
        Expansion.DEFAULT.weights(),
        Optional.of(spectral).filter(given -> !given.equals(Spectral.DEFAULT)));
  }
}
