package org.matfield.jobs.file;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.matfield.api.InputException;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Cross;
import org.matfield.api.model.Parameters;
import org.matfield.api.spi.CorrelationFamily;

/** The keys of {@code [correlation]} and {@code [[cross]]}. */
final class CorrelationKeys {
  /** The keys that a correlation and each of its parts have in common. */
  private static final class ModelKeys<O> {
    final KeyTable<O> table;
    final Key<O, String> model;
    final Key<O, List<Double>> length;
    final Key<O, List<Double>> scale;
    final Key<O, List<Double>> angles;

    ModelKeys(KeyTable<O> table, Function<O, Optional<Correlation>> own) {
      this.table = table;
      model =
          table.optional(
              "model", KeyType.TEXT, own.andThen(given -> given.map(Correlation::model)));
      length = lengths(table, own, Correlation.Measure.LENGTH);
      scale = lengths(table, own, Correlation.Measure.SCALE_OF_FLUCTUATION);
      table.parameters(
          own.andThen(given -> given.map(Correlation::parameters).orElse(Parameters.NONE)));
      angles =
          table
              .optional(
                  "angles", KeyType.NUMBERS, own.andThen(given -> given.map(Correlation::angles)))
              .spelledOut(List.of());
    }

    private static <O> Key<O, List<Double>> lengths(
        KeyTable<O> table, Function<O, Optional<Correlation>> own, Correlation.Measure measure) {
      return table.optional(
          measure.key(),
          KeyType.ONE_OR_MORE,
          own.andThen(
              given -> given.filter(any -> any.measure() == measure).map(Correlation::lengths)));
    }

    Correlation read(TableValues values) {
      Families families =
          Families.of(
              values.service.correlationModels(),
              CorrelationFamily::name,
              CorrelationFamily::parameterNames);
      String name = families.choose(values, table, model);
      boolean asScale = values.has(scale.name);
      if (asScale && values.has(length.name)) {
        throw InputException.atKey(scale.name, "and length say the same thing. Keep one of them.");
      }
      return new Correlation(
          name,
          families.read(values, name),
          (asScale ? scale : length).require(values, "25.0"),
          asScale ? Correlation.Measure.SCALE_OF_FLUCTUATION : Correlation.Measure.LENGTH,
          angles.get(values),
          0);
    }
  }

  private static final KeyTable<Correlation.Part> PART = new KeyTable<>(CorrelationKeys::part);
  private static final Key<Correlation.Part, Double> SHARE =
      PART.key("share", KeyType.NUMBER, Correlation.Part::share);
  private static final ModelKeys<Correlation.Part> OF_PART =
      new ModelKeys<>(PART, part -> Optional.of(part.correlation()));

  static final KeyTable<Correlation> CORRELATION = new KeyTable<>(CorrelationKeys::correlation);
  private static final ModelKeys<Correlation> OF_WHOLE =
      new ModelKeys<>(
          CORRELATION, given -> Optional.of(given).filter(any -> given.parts().isEmpty()));
  private static final Key<Correlation, List<Correlation.Part>> PARTS =
      CORRELATION
          .key("parts", KeyType.tables(PART, part -> ""), Correlation::parts)
          .orElse(List.of());
  private static final Key<Correlation, Double> NUGGET =
      CORRELATION.key("nugget", KeyType.NUMBER, Correlation::nugget).spelledOut(0.0);
  private static final Key<Correlation, Correlation.Space> SPACE =
      CORRELATION
          .key("space", KeyType.choice(Correlation.Space.values()), Correlation::space)
          .orElse(Correlation.Space.PROPERTY);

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

  private static Correlation.Part part(TableValues values) {
    Correlation model = OF_PART.read(values);
    return Correlation.Part.of(SHARE.require(values, "0.5"), model);
  }

  private static Correlation correlation(TableValues values) {
    if (!values.has(PARTS.name)) {
      return OF_WHOLE.read(values).withNugget(NUGGET.get(values)).inSpace(SPACE.get(values));
    }
    values.refuseBeside(
        PARTS.name, List.of(NUGGET.name, SPACE.name), CORRELATION.names(), "Give it in each part.");
    return Correlation.ofParts(PARTS.get(values), NUGGET.get(values)).inSpace(SPACE.get(values));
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
