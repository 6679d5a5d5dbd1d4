package org.matfield.formats.ansys;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.matfield.formats.text.Arithmetic;
import org.matfield.formats.text.Numbers;

/** The scalar parameters of a script, where their values are certain and plain arithmetic. */
final class ScriptParameters implements Arithmetic.Language {
  private static final Pattern NAME = Pattern.compile("[A-Z_]\\w*");

  private final Map<String, Double> values = new HashMap<>();
  private final Map<String, Integer> lastSet = new HashMap<>();

  /** Those that a macro sets, whenever it is called. */
  private final Set<String> unsteady = new HashSet<>();

  private boolean degrees;

  /** The parameter that a command sets. */
  static Optional<String> targetOf(Command command) {
    return command.isAny("*SET", "*GET", "*DO", "*DIM", "*DEL", "*ASK", "*VGET", "/INQUIRE")
        ? Optional.of(command.word(1))
        : Optional.empty();
  }

  /** Takes note of a command, before the flow does. */
  void see(Command command, ControlFlow flow) {
    if (setsAll(command)) {
      forgetAll();
    }
    degrees |= command.is("*AFUN");
    targetOf(command)
        .ifPresent(
            name -> {
              boolean plain =
                  command.is("*SET") && !flow.isConditional() && !command.argument(2).isEmpty();
              values.put(name, plain ? evaluate(command.word(2)) : Double.NaN);
              lastSet.put(name, command.offset());
              if (flow.isDeferred()) {
                unsteady.add(name);
              }
            });
  }

  static boolean setsAll(Command command) {
    return command.is("PARRES") || (command.is("*DEL") && command.word(1).equals("ALL"));
  }

  void forgetAll() {
    values.clear();
  }

  void forget(String name) {
    values.remove(name);
  }

  /**
   * An argument's value, or NaN. After a blank, a star starts a comment, which is too easily meant
   * otherwise.
   */
  double evaluate(String word) {
    double plain = Numbers.real(word);
    return !Double.isNaN(plain) || word.contains(" *")
        ? plain
        : Arithmetic.evaluate(word, this).number();
  }

  /**
   * Whether an argument still means, at the end of what has been read, what it did at an offset.
   */
  boolean isUnchangedSince(String word, int offset) {
    return NAME.matcher(word)
        .results()
        .map(MatchResult::group)
        .noneMatch(name -> unsteady.contains(name) || lastSet.getOrDefault(name, -1) > offset);
  }

  @Override
  public Arithmetic.Value parameter(String name) {
    return Arithmetic.Value.real(
        unsteady.contains(name) ? Double.NaN : values.getOrDefault(name, Double.NaN));
  }

  @Override
  public Arithmetic.Value function(String name, List<Arithmetic.Value> arguments) {
    return lastSet.containsKey(name) || (degrees && name.matches("A?(SIN|COS|TAN)"))
        ? Arithmetic.Value.UNKNOWN
        : Arithmetic.mathematical(name.toLowerCase(Locale.ROOT), arguments);
  }

  @Override
  public boolean hasIntegers() {
    return false;
  }
}
