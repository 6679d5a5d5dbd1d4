package org.matfield.formats.ansys;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds where the macro must run: after the last command that defines the model, before it is next
 * saved or solved, and outside any condition or loop.
 */
final class MacroPlace {
  /**
   * What the macro finds, and must leave as it is.
   *
   * @param offset where it runs
   * @param processor the command that enters the active processor; empty outside any, and {@link
   *     #UNKNOWN} if that cannot be told
   * @param printing whether commands are echoed
   * @param temperatures the table of MPTEMP
   */
  record State(int offset, String processor, boolean printing, List<Double> temperatures) {}

  static final String PREPROCESSOR = "/PREP7";
  static final String UNKNOWN = "?";

  private final ControlFlow flow;
  private final Supplier<List<Double>> temperatures;
  private String processor = "";
  private boolean printing = true;

  /** Before the last command that was outside any block. */
  private State outside = new State(0, "", true, List.of());

  private Optional<State> chosen = Optional.empty();
  private int lastDefinition = -1;
  private boolean solved;

  MacroPlace(ControlFlow flow, Supplier<List<Double>> temperatures) {
    this.flow = flow;
    this.temperatures = temperatures;
  }

  static boolean solves(Command command) {
    return command.isAny("SOLVE", "LSSOLVE", "PSOLVE", "MSOLVE");
  }

  static boolean usesModel(Command command) {
    return solves(command) || command.isAny("/SOLUTION", "SAVE", "CDWRITE", "/EOF", "/EXIT");
  }

  /** Takes note of any command, before anything else does. */
  void see(Command command) {
    if (!flow.isConditional()) {
      outside = stateAt(command.offset());
    }
    if (flow.isDeferred()) {
      return;
    }
    Stream.of(
            PREPROCESSOR,
            "/SOLU",
            "/POST1",
            "/POST26",
            "/AUX2",
            "/AUX3",
            "/AUX12",
            "/AUX15",
            "/MAP")
        .filter(name -> command.is(name) || command.name().startsWith(name))
        .findFirst()
        .or(() -> Optional.of("").filter(none -> command.isAny("FINISH", "/QUIT")))
        .ifPresent(
            entered ->
                processor = !flow.isConditional() || entered.equals(processor) ? entered : UNKNOWN);
    printing = command.isAny("/GOPR", "/GO") || (printing && !command.is("/NOPR"));
  }

  private State stateAt(int offset) {
    return new State(offset, processor, printing, temperatures.get());
  }

  /** The current command defines or changes the model. */
  void define(Command command) {
    if (!solved && !flow.isDeferred()) {
      chosen = Optional.empty();
      lastDefinition = command.offset();
    }
  }

  /** The current command saves, solves or leaves the model. */
  void use(boolean solves) {
    if (chosen.isEmpty() && !flow.isDeferred() && (solves || lastDefinition < outside.offset())) {
      chosen = Optional.of(outside);
    }
    solved |= solves && !flow.isDeferred();
  }

  /** Whether the model has been solved, so that the macro can run no later. */
  boolean isFixed() {
    return solved;
  }

  /**
   * Whether the macro, as far as is known yet, runs between an earlier command and the current one.
   */
  boolean isAfter(Command earlier) {
    return chosen.filter(state -> state.offset() > earlier.offset()).isPresent();
  }

  /** The place, once a file of some length has been read. */
  State finish(int length) {
    return chosen.orElseGet(() -> stateAt(length));
  }
}
