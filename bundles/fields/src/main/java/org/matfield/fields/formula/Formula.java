package org.matfield.fields.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EmptyStackException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;
import org.matfield.api.InputException;
import org.matfield.api.model.Field;

/** A field's arithmetic. It can name numbers and a few functions, and so cannot run code. */
final class Formula {
  static final List<String> AXES = List.of("x", "y", "z");

  /** A number, or else a name and any bracket after it. */
  private static final Pattern WORD =
      Pattern.compile(
          "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|(\\p{L}[\\p{L}\\p{N}_]*)\\s*(\\(?)");

  private static final List<String> FUNCTIONS =
      List.of(
          "abs", "sqrt", "cbrt", "exp", "log", "ln", "log10", "pow", "min", "max", "floor", "ceil",
          "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "radians",
          "degrees");

  final Field field;

  /** The fields, variables and axes that it names. */
  final List<String> operands = new ArrayList<>();

  private final Expression expression;

  /** Parses a field's formula, which may use some names. */
  Formula(Field field, List<String> names) {
    this.field = field;
    String text =
        field
            .formula()
            .orElseThrow()
            .replace("**", "^")
            .replace('\u2212', '-')
            .replaceAll("[\u00b7\u00d7]", "*")
            .replaceAll("[\\s\u00a0]", " ");
    names.stream()
        .filter(
            name ->
                name.contains("-")
                    && Pattern.compile(
                            "(?<![\\p{L}\\p{N}_])" + Pattern.quote(name) + "(?![\\p{L}\\p{N}_])")
                        .matcher(text)
                        .find())
        .findFirst()
        .ifPresent(
            name -> {
              throw error(
                  "cannot tell "
                      + name
                      + " from a subtraction. Rename that without a hyphen, or put blanks round the"
                      + " minus.");
            });
    // Operands get plain names, so that none is taken for a constant or function of the library's.
    String plain =
        WORD.matcher(text)
            .replaceAll(
                word ->
                    word.group(1) == null
                        ? word.group()
                        : " "
                            + resolved(word.group(1), !word.group(2).isEmpty(), names)
                            + word.group(2));
    try {
      expression =
          new ExpressionBuilder(plain)
              .implicitMultiplication(false)
              .variables(
                  IntStream.range(0, operands.size())
                      .mapToObj(Formula::slot)
                      .collect(Collectors.toSet()))
              .functions(
                  function("min", 2, a -> Math.min(a[0], a[1])),
                  function("max", 2, a -> Math.max(a[0], a[1])),
                  function("ln", 1, a -> Math.log(a[0])),
                  function("radians", 1, a -> Math.toRadians(a[0])),
                  function("degrees", 1, a -> Math.toDegrees(a[0])))
              .build();
      if (!hasRightArguments(plain)
          || plain.matches(".*([\\w.)] +[\\w.(]|\\)[\\w.(]).*")
          || !expression.validate(false).isValid()) {
        throw new IllegalArgumentException();
      }
    } catch (IllegalArgumentException | EmptyStackException e) {
      throw error(
          "is not arithmetic. Write numbers with a decimal point, put + - * / or ^ between all"
              + " terms, close each bracket, and give min, max and pow two arguments.");
    }
  }

  private String resolved(String word, boolean called, List<String> names) {
    String key = "field." + field.name() + ".formula";
    if (called) {
      if (!FUNCTIONS.contains(word)) {
        throw InputException.unknown(key, "function", word, FUNCTIONS);
      }
      return word;
    }
    if (word.equals("pi") && !names.contains(word)) {
      return word;
    }
    if (names.contains(word) == AXES.contains(word)) {
      throw names.contains(word)
          ? error("cannot tell " + word + " from the coordinate. Rename it.")
          : InputException.unknown(
              key, "name", word, Stream.concat(names.stream(), AXES.stream()).toList());
    }
    if (!operands.contains(word)) {
      operands.add(word);
    }
    return slot(operands.indexOf(word));
  }

  private static String slot(int operand) {
    return "v" + operand + "_";
  }

  private static net.objecthunter.exp4j.function.Function function(
      String name, int arguments, ToDoubleFunction<double[]> value) {
    return new net.objecthunter.exp4j.function.Function(name, arguments) {
      @Override
      public double apply(double... given) {
        return value.applyAsDouble(given);
      }
    };
  }

  InputException error(String problem) {
    return InputException.atKey("field." + field.name() + ".formula", problem);
  }

  /** A function from the operands' values to the result, which may be NaN. One thread uses it. */
  ToDoubleFunction<double[]> evaluator() {
    Expression own = new Expression(expression);
    String[] slots =
        IntStream.range(0, operands.size()).mapToObj(Formula::slot).toArray(String[]::new);
    return values -> {
      for (int i = 0; i < slots.length; i++) {
        own.setVariable(slots[i], values[i]);
      }
      try {
        return own.evaluate();
      } catch (ArithmeticException divisionByZero) {
        return Double.NaN;
      }
    };
  }

  /** The library counts only the arguments of all calls together. */
  private static boolean hasRightArguments(String plain) {
    Matcher token = Pattern.compile("(min|max|pow)?\\(|[,)]").matcher(plain);
    Deque<Integer> commas = new ArrayDeque<>(List.of(0));
    while (token.find()) {
      if (token.group().endsWith("(")) {
        commas.push(token.group(1) == null ? 0 : 1);
      } else if (token.group().equals(",")) {
        commas.push(commas.pop() - 1);
      } else if (commas.size() == 1 || commas.pop() != 0) {
        return false;
      }
    }
    return commas.element() == 0;
  }
}
