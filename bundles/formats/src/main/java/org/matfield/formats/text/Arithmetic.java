package org.matfield.formats.text;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Evaluates the arithmetic that decks put in parameters: numbers, names, + − * / **, parentheses
 * and some functions. Powers bind before a sign, and from the right, in both Python and APDL.
 */
public final class Arithmetic {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\s*((?:\\d+\\.?\\d*|\\.\\d+)(?:[eEdD][-+]?\\d+)?|[A-Za-z_]\\w*|\\*\\*|\\S)");
  private static final int MOST_TOKENS = 500;

  /**
   * A result.
   *
   * @param number NaN if it cannot be told
   * @param integer whether it has an integer type
   */
  public record Value(double number, boolean integer) {
    /** What cannot be told. */
    public static final Value UNKNOWN = real(Double.NaN);

    /** A floating-point value. */
    public static Value real(double number) {
      return new Value(number, false);
    }
  }

  /** What names and operations mean in one language. */
  public interface Language {
    /** A parameter's value. */
    Value parameter(String name);

    /** A function's value; {@link #mathematical} has the usual ones. */
    Value function(String name, List<Value> arguments);

    /** Whether the language may round a quotient of integers down. */
    boolean hasIntegers();
  }

  private final Language language;
  private final Deque<String> tokens;
  private boolean malformed;

  private Arithmetic(String text, Language language) {
    this.language = language;
    tokens =
        TOKEN
            .matcher(text)
            .results()
            .map(token -> token.group(1))
            .collect(Collectors.toCollection(ArrayDeque::new));
  }

  /** An expression's value, which is unknown unless all of it is understood and finite. */
  public static Value evaluate(String text, Language language) {
    Arithmetic parser = new Arithmetic(text, language);
    Value value = parser.tokens.size() > MOST_TOKENS ? Value.UNKNOWN : parser.sum();
    return parser.malformed || !parser.tokens.isEmpty() || !Double.isFinite(value.number())
        ? Value.UNKNOWN
        : value;
  }

  /** A function of one argument by its lower-case name, with angles in radians. */
  public static Value mathematical(String name, List<Value> arguments) {
    double x = arguments.size() == 1 ? arguments.get(0).number() : Double.NaN;
    return new Value(
        switch (name) {
          case "abs" -> Math.abs(x);
          case "sqrt" -> Math.sqrt(x);
          case "exp" -> Math.exp(x);
          case "log" -> Math.log(x);
          case "log10" -> Math.log10(x);
          case "sin" -> Math.sin(x);
          case "cos" -> Math.cos(x);
          case "tan" -> Math.tan(x);
          case "asin" -> Math.asin(x);
          case "acos" -> Math.acos(x);
          case "atan" -> Math.atan(x);
          default -> Double.NaN;
        },
        name.equals("abs") && arguments.get(0).integer());
  }

  private boolean take(String token) {
    boolean found = token.equals(tokens.peek());
    if (found) {
      tokens.remove();
    }
    return found;
  }

  private Value sum() {
    Value sum = product();
    for (boolean plus = take("+"); plus || take("-"); plus = take("+")) {
      Value term = product();
      sum =
          new Value(
              sum.number() + (plus ? term.number() : -term.number()),
              sum.integer() && term.integer());
    }
    return sum;
  }

  private Value product() {
    Value product = signed();
    for (boolean times = take("*"); times || take("/"); times = take("*")) {
      Value factor = signed();
      boolean integer = product.integer() && factor.integer();
      double number =
          times ? product.number() * factor.number() : product.number() / factor.number();
      // Python 2 and 3, and so Abaqus's releases, disagree on such a quotient.
      product = integer && number != Math.rint(number) ? Value.UNKNOWN : new Value(number, integer);
    }
    return product;
  }

  private Value signed() {
    if (take("-")) {
      Value value = signed();
      return new Value(-value.number(), value.integer());
    }
    if (take("+")) {
      return signed();
    }
    Value base = operand();
    return take("**") ? power(base, signed()) : base;
  }

  /** A power, which is an integer if its base is one and its exponent a natural number. */
  public static Value power(Value base, Value exponent) {
    return Double.isNaN(base.number())
        ? Value.UNKNOWN
        : new Value(
            Math.pow(base.number(), exponent.number()),
            base.integer() && exponent.integer() && exponent.number() >= 0);
  }

  private Value operand() {
    if (take("(")) {
      Value inner = sum();
      malformed |= !take(")");
      return inner;
    }
    String token = requireNonNullElse(tokens.poll(), "");
    if (!token.matches("[A-Za-z_]\\w*")) {
      return new Value(Numbers.fortranReal(token), language.hasIntegers() && token.matches("\\d+"));
    }
    if (!take("(")) {
      return language.parameter(token);
    }
    List<Value> arguments = new ArrayList<>();
    do {
      arguments.add(sum());
    } while (take(","));
    malformed |= !take(")");
    return language.function(token, arguments);
  }
}
