package org.matfield.fields;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.matfield.api.InputException;
import org.matfield.api.model.Correlation;
import org.matfield.api.model.Cross;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.Field;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Marginal;
import org.matfield.api.model.Parameters;
import org.matfield.api.model.RandomVariable;
import org.matfield.api.spi.CorrelationFamily;
import org.matfield.api.spi.Distribution;
import org.matfield.api.spi.DistributionFamily;
import org.matfield.fields.correlation.Kernel;
import org.matfield.fields.covariance.CrossMatrix;
import org.matfield.fields.covariance.FunctionTarget;
import org.matfield.numerics.Matrix;

/**
 * A model whose families have been looked up, and which has passed every check that needs no mesh.
 */
final class ResolvedModel {
  private final FieldModel model;
  private final List<DistributionFamily> families = new ArrayList<>();
  private final List<Kernel> kernels = new ArrayList<>();
  private final Matrix coefficients;
  private final List<Distribution> variables;

  ResolvedModel(
      FieldModel model,
      List<DistributionFamily> distributions,
      List<CorrelationFamily> correlationModels) {
    this.model = model;
    Optional<Kernel> common =
        model
            .correlation()
            .map(correlation -> under("correlation", () -> kernel(correlation, correlationModels)));
    for (Field field : model.fields()) {
      families.add(under(key(field), () -> family(field, distributions)));
      field
          .correlation()
          .map(own -> under(key(field) + ".correlation", () -> kernel(own, correlationModels)))
          .or(() -> common)
          .ifPresent(kernels::add);
    }
    variables =
        model.randomVariables().stream()
            .map(
                variable ->
                    under(
                        "variable." + variable.name(),
                        () -> {
                          DistributionFamily family = family(variable.marginal(), distributions);
                          return family.create(variable.marginal().parameters());
                        }))
            .toList();
    coefficients = Matrix.identity(families.size());
    for (Cross cross : model.crosses()) {
      if (isGaussianSpace(model.indexOf(cross.first()))
          != isGaussianSpace(model.indexOf(cross.second()))) {
        throw InputException.atKey(
            cross.key() + ".fields",
            "ties "
                + cross.first()
                + " and "
                + cross.second()
                + ", but only one of them has its correlation in the Gaussian space. Give both the"
                + " same space.");
      }
      coefficients.set(
          model.indexOf(cross.first()), model.indexOf(cross.second()), cross.coefficient());
      coefficients.set(
          model.indexOf(cross.second()), model.indexOf(cross.first()), cross.coefficient());
    }
    if (!CrossMatrix.isValid(coefficients)) {
      throw InputException.atKey(
          "cross",
          "no properties can have all these coefficients at once (pairs not listed count as 0). The"
              + " nearest that are possible: "
              + describe(
                  CrossMatrix.nearestValid(coefficients),
                  coefficients,
                  model.fields().stream().map(Field::name).toList())
              + ".");
    }
  }

  /** Lists the coefficients of a matrix that differ from those of another. */
  static String describe(Matrix possible, Matrix given, List<String> names) {
    StringJoiner pairs = new StringJoiner(", ");
    for (int f = 0; f < names.size(); f++) {
      for (int g = f + 1; g < names.size(); g++) {
        if (Math.abs(possible.get(f, g) - given.get(f, g)) > 1e-9) {
          // Rounded towards 0, so that the suggestion is itself accepted more often.
          pairs.add(
              String.format(
                  Locale.ROOT,
                  "%s and %s %.3f",
                  names.get(f),
                  names.get(g),
                  (int) (1000 * possible.get(f, g)) / 1000.0));
        }
      }
    }
    return pairs.toString();
  }

  static String key(Field field) {
    return "field." + field.name();
  }

  /** Runs a step whose errors name keys within a table. */
  static <T> T under(String table, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.under(table);
    }
  }

  private static DistributionFamily family(Marginal marginal, List<DistributionFamily> known) {
    DistributionFamily family =
        find("distribution", marginal.distribution(), known, DistributionFamily::name);
    checkNames(marginal.parameters(), family.name(), family.parameterNames());
    return family;
  }

  private DistributionFamily family(Field field, List<DistributionFamily> known) {
    Marginal marginal = field.marginal();
    DistributionFamily family = family(marginal, known);
    if (!field.gradient().isEmpty() && !marginal.parameters().has("mean")) {
      throw InputException.atKey(
          "gradient", "changes the mean, so give the distribution by its mean.");
    }
    if (model.covariance().isPresent()
        && (!field.gradient().isEmpty() || !marginal.parameters().has("mean"))) {
      throw InputException.atKey(
          "mean",
          "a covariance function sets the standard deviation, so give the distribution by its mean,"
              + " without a gradient.");
    }
    if (field.gradient().isEmpty() && model.covariance().isEmpty()) {
      family.create(marginal.parameters());
    }
    return family;
  }

  private Kernel kernel(Correlation correlation, List<CorrelationFamily> known) {
    if (correlation.nugget() > 0 && model.expansion().values() == Expansion.Values.AVERAGE) {
      throw InputException.atKey(
          "nugget", "would vanish under values = \"average\". Remove one of the two.");
    }
    if (!correlation.parts().isEmpty()) {
      return Kernel.ofParts(
          correlation,
          IntStream.range(0, correlation.parts().size())
              .mapToObj(
                  i ->
                      under(
                          "parts." + (i + 1),
                          () -> kernel(correlation.parts().get(i).correlation(), known)))
              .toList());
    }
    CorrelationFamily family = find("model", correlation.model(), known, CorrelationFamily::name);
    checkNames(correlation.parameters(), family.name(), family.parameterNames());
    return new Kernel(correlation, family.create(correlation.parameters()));
  }

  private static <T> T find(String key, String name, List<T> known, Function<T, String> nameOf) {
    return known.stream()
        .filter(family -> nameOf.apply(family).equals(name))
        .findFirst()
        .orElseThrow(
            () -> InputException.unknown(key, key, name, known.stream().map(nameOf).toList()));
  }

  private static void checkNames(Parameters parameters, String family, List<String> accepted) {
    for (String name : parameters.names()) {
      if (!accepted.contains(name)) {
        throw InputException.unknown(name, family + " parameter", name, accepted);
      }
    }
  }

  FieldModel model() {
    return model;
  }

  DistributionFamily family(int field) {
    return families.get(field);
  }

  /** A field's correlation; there is none if the model has a covariance function. */
  Kernel kernel(int field) {
    return kernels.get(field);
  }

  /** A field's correlation at two distinct points. */
  double correlation(int field, double[] a, double[] b) {
    String name = model.fields().get(field).name();
    return model
        .covariance()
        .map(
            function ->
                function.covariance(name, a, name, b)
                    / (FunctionTarget.std(function, name, a)
                        * FunctionTarget.std(function, name, b)))
        .orElseGet(
            () ->
                (1 - kernel(field).nugget())
                    * kernel(field).at(b[0] - a[0], b[1] - a[1], b[2] - a[2]));
  }

  double coefficient(int first, int second) {
    return coefficients.get(first, second);
  }

  /** The fields that chains of cross-correlations tie together, each list ascending. */
  List<List<Integer>> groups() {
    int[] leader = IntStream.range(0, families.size()).toArray();
    for (int f = 0; f < leader.length; f++) {
      for (int g = 0; g < f; g++) {
        if (model.covariance().isPresent() || coefficients.get(f, g) != 0) {
          int kept = Math.min(leader[f], leader[g]);
          int merged = Math.max(leader[f], leader[g]);
          Arrays.setAll(leader, i -> leader[i] == merged ? kept : leader[i]);
        }
      }
    }
    return List.copyOf(
        IntStream.range(0, leader.length)
            .boxed()
            .collect(Collectors.groupingBy(f -> leader[f], TreeMap::new, Collectors.toList()))
            .values());
  }

  /**
   * A random variable's value, given a sample's standard normals, which start with those of the
   * random variables.
   */
  double valueOf(String variable, double[] normals) {
    List<String> names = model.randomVariables().stream().map(RandomVariable::name).toList();
    if (!names.contains(variable)) {
      throw InputException.unknown("", "variable", variable, names);
    }
    return variables.get(names.indexOf(variable)).fromNormal(normals[names.indexOf(variable)]);
  }

  /** Whether a field's correlation is given as that of its Gaussian field. */
  boolean isGaussianSpace(int field) {
    return !kernels.isEmpty() && kernels.get(field).given().space() == Correlation.Space.GAUSSIAN;
  }
}
