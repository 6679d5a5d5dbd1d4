package org.matfield.jobs.file;

import java.util.List;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Field;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Measurement;
import org.matfield.api.model.Parameters;
import org.matfield.api.model.RandomVariable;
import org.matfield.api.spi.DistributionFamily;

/** The keys of {@code [[field]]} and {@code [[variable]]}. */
final class FieldKeys {
  private static final KeyTable<Measurement> MEASUREMENT = new KeyTable<>(FieldKeys::measurement);
  private static final Key<Measurement, Double> X =
      MEASUREMENT.key("x", KeyType.NUMBER, Measurement::x).orElse(Double.NaN);
  private static final Key<Measurement, Double> Y =
      MEASUREMENT.key("y", KeyType.NUMBER, Measurement::y).orElse(Double.NaN);
  private static final Key<Measurement, Double> Z =
      MEASUREMENT.key("z", KeyType.NUMBER, Measurement::z).orElse(Double.NaN);
  private static final Key<Measurement, Double> VALUE =
      MEASUREMENT.key("value", KeyType.NUMBER, Measurement::value);
  private static final Key<Measurement, Double> STD =
      MEASUREMENT.key("std", KeyType.NUMBER, Measurement::std).spelledOut(0.0);

  static final KeyTable<Field> FIELD = new KeyTable<>(FieldKeys::field);
  private static final Key<Field, String> NAME = FIELD.key("name", KeyType.TEXT, Field::name);
  private static final Key<Field, String> PROPERTY =
      FIELD.optional("property", KeyType.TEXT, Field::property);
  private static final Key<Field, String> DISTRIBUTION =
      FIELD.key("distribution", KeyType.TEXT, field -> field.marginal().distribution());

  static {
    FIELD.parameters(field -> field.marginal().parameters());
  }

  private static final Key<Field, Boolean> RELATIVE =
      FIELD.key("relative", KeyType.FLAG, Field::relative).spelledOut(false);
  private static final Key<Field, List<String>> SETS =
      FIELD.key("sets", KeyType.TEXTS, Field::sets).spelledOut(List.of());
  private static final Key<Field, Correlation> CORRELATION =
      FIELD.optional("correlation", KeyType.table(CorrelationKeys.CORRELATION), Field::correlation);
  private static final Key<Field, List<Double>> GRADIENT =
      FIELD.key("gradient", KeyType.NUMBERS, Field::gradient).spelledOut(List.of());
  private static final Key<Field, List<Measurement>> MEASUREMENTS =
      FIELD
          .key(
              "measurements",
              KeyType.tables(MEASUREMENT, measurement -> "").orLinked(LinkedTable::measurements),
              Field::measurements)
          .spelledOut(List.of());

  static final KeyTable<RandomVariable> VARIABLE = new KeyTable<>(FieldKeys::variable);
  private static final Key<RandomVariable, String> VARIABLE_NAME =
      VARIABLE.key("name", KeyType.TEXT, RandomVariable::name);
  private static final Key<RandomVariable, String> VARIABLE_DISTRIBUTION =
      VARIABLE.key("distribution", KeyType.TEXT, variable -> variable.marginal().distribution());

  static {
    VARIABLE.parameters(variable -> variable.marginal().parameters());
  }

  private FieldKeys() {}

  private static <O> Marginal marginal(TableValues values, KeyTable<O> table, Key<O, String> key) {
    Families families =
        Families.of(
            values.service.distributions(),
            DistributionFamily::name,
            DistributionFamily::parameterNames);
    String distribution = families.choose(values, table, key);
    return new Marginal(distribution, families.read(values, distribution));
  }

  private static RandomVariable variable(TableValues values) {
    Marginal marginal = marginal(values, VARIABLE, VARIABLE_DISTRIBUTION);
    return RandomVariable.of(VARIABLE_NAME.require(values, "\"load\""), marginal);
  }

  private static Field field(TableValues values) {
    Marginal marginal = marginal(values, FIELD, DISTRIBUTION);
    Parameters parameters = marginal.parameters();
    if (RELATIVE.get(values)
        && !parameters.has("mean")
        && !parameters.has("scale")
        && (parameters.has("cov") || parameters.has("std"))) {
      parameters = parameters.with("mean", 1);
    }
    return new Field(
        NAME.require(values, "\"E\""),
        new Marginal(marginal.distribution(), parameters),
        PROPERTY.find(values),
        RELATIVE.get(values),
        SETS.get(values),
        CORRELATION.find(values),
        GRADIENT.get(values),
        MEASUREMENTS.get(values));
  }

  private static Measurement measurement(TableValues values) {
    return new Measurement(
        X.get(values),
        Y.get(values),
        Z.get(values),
        VALUE.require(values, "30.0"),
        STD.get(values));
  }
}
