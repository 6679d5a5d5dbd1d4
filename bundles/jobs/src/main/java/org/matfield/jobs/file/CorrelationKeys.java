package org.matfield.jobs.file;

import java.util.List;
import java.util.Optional;
import org.matfield.api.InputException;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Cross;
import org.matfield.api.spi.CorrelationFamily;

/** The keys of {@code [correlation]} and {@code [[cross]]}. */
final class CorrelationKeys {
  static final KeyTable<Correlation> CORRELATION = new KeyTable<>(CorrelationKeys::correlation);
  private static final Key<Correlation, String> MODEL =
      CORRELATION.key("model", KeyType.TEXT, Correlation::model);

  private static final Key<Correlation, List<Double>> LENGTH = lengths(Correlation.Measure.LENGTH);
  private static final Key<Correlation, List<Double>> SCALE =
      lengths(Correlation.Measure.SCALE_OF_FLUCTUATION);

  static {
    CORRELATION.parameters(Correlation::parameters);
  }

  private static final Key<Correlation, List<Double>> ANGLES =
      CORRELATION.key("angles", KeyType.NUMBERS, Correlation::angles).spelledOut(List.of());
  private static final Key<Correlation, Double> NUGGET =
      CORRELATION.key("nugget", KeyType.NUMBER, Correlation::nugget).spelledOut(0.0);

  static final KeyTable<Cross> CROSS = new KeyTable<>(CorrelationKeys::cross);
  private static final Key<Cross, List<String>> PAIR =
      CROSS
          .key("fields", KeyType.TEXTS, cross -> List.of(cross.first(), cross.second()))
          .orElse(List.of());
  private static final Key<Cross, Double> COEFFICIENT =
      CROSS.key("coefficient", KeyType.NUMBER, Cross::coefficient);
  private static final Key<Cross, List<Double>> SHIFT =
      CROSS.key("shift", KeyType.NUMBERS, Cross::shift).spelledOut(List.of());

  private CorrelationKeys() {}

  private static Key<Correlation, List<Double>> lengths(Correlation.Measure measure) {
    return CORRELATION.optional(
        measure.key(),
        KeyType.ONE_OR_MORE,
        given -> Optional.of(given.lengths()).filter(lengths -> given.measure() == measure));
  }

  private static Correlation correlation(TableValues values) {
    Families families =
        Families.of(
            values.service.correlationModels(),
            CorrelationFamily::name,
            CorrelationFamily::parameterNames);
    String model = families.choose(values, CORRELATION, MODEL);
    boolean scale = values.has(SCALE.name);
    if (scale && values.has(LENGTH.name)) {
      throw InputException.atKey(SCALE.name, "and length say the same thing. Keep one of them.");
    }
    return new Correlation(
        model,
        families.read(values, model),
        (scale ? SCALE : LENGTH).require(values, "25.0"),
        scale ? Correlation.Measure.SCALE_OF_FLUCTUATION : Correlation.Measure.LENGTH,
        ANGLES.get(values),
        NUGGET.get(values));
  }

  private static Cross cross(TableValues values) {
    List<String> pair = PAIR.get(values);
    if (pair.size() != 2) {
      throw InputException.atKey(
          PAIR.name, "is " + pair + ". Name two fields, such as [\"E\", \"rho\"].");
    }
    return new Cross(
        pair.get(0), pair.get(1), COEFFICIENT.require(values, "0.7"), SHIFT.get(values));
  }
}
