package org.matfield.console;

import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.jspecify.annotations.Nullable;
import org.matfield.api.InputException;
import org.matfield.api.Remedy;

/** Takes a session's input line by line, and executes each statement once it is complete. */
final class Statements {
  private final CommandSession session;
  private final StringBuilder pending = new StringBuilder();

  Statements(CommandSession session) {
    this.session = session;
  }

  /** Whether the last line left a statement open. */
  boolean isOpen() {
    return !pending.isEmpty();
  }

  void discard() {
    pending.setLength(0);
  }

  /** The names of all commands, each after its scope. */
  List<String> commands() {
    return session.get(".commands") instanceof Collection<?> names
        ? names.stream().map(String::valueOf).sorted().toList()
        : List.of();
  }

  /** The names of the user's variables. */
  List<String> variables() {
    return session.get(".variables") instanceof Collection<?> names
        ? names.stream().map(String::valueOf).filter(name -> name.matches("\\p{L}\\w*")).toList()
        : List.of();
  }

  /**
   * Takes a line, and returns the text of any result that it brings.
   *
   * @throws InputException if the statement fails
   */
  Optional<String> take(String line) {
    String statement = pending.append(line).append('\n').toString();
    try {
      Object result = execute(statement);
      // Gogo only notes the failure of a command before the last of a pipe.
      if (session.put("pipe-exception", null) instanceof Exception earlier) {
        throw new IllegalStateException("a command in this pipe failed.", earlier);
      }
      discard();
      return Optional.ofNullable(result)
          .map(
              value ->
                  value instanceof Collection<?> items
                      ? items.stream()
                          .filter(Objects::nonNull)
                          .map(String::valueOf)
                          .collect(Collectors.joining("\n"))
                      : value.getClass().getName().startsWith("org.matfield")
                          ? value.toString()
                          : session.format(value, Converter.INSPECT).toString())
          .filter(text -> !text.isBlank());
    } catch (Exception e) {
      // Gogo marks only some unfinished statements by the exception's type.
      if (e instanceof EOFError || String.valueOf(e.getMessage()).startsWith("unexpected EO")) {
        return Optional.empty();
      }
      discard();
      throw reworded(e);
    }
  }

  /** Gogo's own help would list our commands last, and their parameters by their Java types. */
  private @Nullable Object execute(String statement) throws Exception {
    Matcher help = Pattern.compile("\\s*help(?:\\s+(?:matfield:)?(\\w+))?\\s*").matcher(statement);
    if (!help.matches()
        || (help.group(1) != null && !commands().contains("matfield:" + help.group(1)))) {
      return session.execute(statement);
    }
    if (help.group(1) != null) {
      return session.execute("matfield:usage " + help.group(1));
    }
    return Stream.concat(
            ((Collection<?>) session.execute("matfield:usage")).stream(),
            Stream.of(
                "",
                "Gogo's own: "
                    + commands().stream()
                        .filter(name -> !name.startsWith("matfield:"))
                        .map(name -> name.replaceFirst(".*:", ""))
                        .distinct()
                        .collect(Collectors.joining(" "))))
        .toList();
  }

  private RuntimeException reworded(Throwable failure) {
    if (failure instanceof InvocationTargetException && failure.getCause() != null) {
      return reworded(failure.getCause());
    }
    if (failure instanceof InterruptedException || failure instanceof CancellationException) {
      return new CancellationException("cancelled");
    }
    if (failure instanceof UncheckedIOException writing) {
      return writing;
    }
    String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    Matcher misfit = Pattern.compile("Cannot coerce (\\w+)").matcher(message);
    if (failure instanceof CommandNotFoundException unknown) {
      message =
          "there is no command "
              + unknown.getCommand()
              + ". "
              + InputException.nearest(unknown.getCommand(), commands())
                  .map(name -> "Did you mean " + name + "?")
                  .orElse("Type help for a list.");
    } else if (failure instanceof NullPointerException) {
      message = "an argument is missing. Check that each $variable is set.";
    } else if (misfit.find()) {
      message =
          "these arguments do not fit "
              + misfit.group(1)
              + ". Check that each $variable is set, and see help "
              + misfit.group(1)
              + ".";
    }
    InputException error = InputException.atKey("", message);
    return failure instanceof InputException wrong && wrong.remedies().contains(Remedy.MORE_MEMORY)
        ? error.curedBy(Remedy.MORE_MEMORY)
        : error;
  }
}
