package org.matfield.console;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jline.builtins.Completers;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.matfield.api.InputException;
import org.matfield.api.field.RandomFieldService;
import org.matfield.api.spi.CorrelationFamily;
import org.matfield.api.spi.DistributionFamily;

/**
 * Reads statements from a terminal, with history, and completion of commands, variables, model
 * names and files.
 */
final class Prompt {
  private final Statements statements;
  private final RandomFieldService fields;

  Prompt(Statements statements, RandomFieldService fields) {
    this.statements = statements;
    this.fields = fields;
  }

  void run() throws IOException {
    Thread thread = Thread.currentThread();
    try (Terminal terminal = open()) {
      terminal.handle(Terminal.Signal.INT, signal -> thread.interrupt());
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .completer(this::complete)
              .parser(new DefaultParser().escapeChars(new char[0]))
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .build();
      PrintWriter out = terminal.writer();
      out.println(
          "Type help for the commands, and help matfield:open for one. Tab completes, and exit"
              + " leaves.");
      while (true) {
        try {
          String line = reader.readLine(statements.isOpen() ? "        > " : "matfield> ");
          if (line.strip().matches("exit|quit")) {
            return;
          }
          statements.take(line).ifPresent(out::println);
        } catch (EndOfFileException end) {
          return;
        } catch (UserInterruptException | CancellationException interrupted) {
          Thread.interrupted();
          statements.discard();
        } catch (InputException | UncheckedIOException e) {
          out.println("error: " + e.getMessage());
        }
      }
    }
  }

  /** JLine finds its providers through the thread's class loader. */
  private static Terminal open() throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(Terminal.class.getClassLoader());
    try {
      return TerminalBuilder.builder().providers("exec").dumb(true).build();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    List<String> before = line.words().subList(0, line.wordIndex());
    IntFunction<String> back =
        count -> before.size() >= count ? before.get(before.size() - count) : "";
    String opening = line.word().replaceFirst("[^({].*", "");
    Stream<String> words;
    if (line.word().startsWith("$")) {
      words = statements.variables().stream().map(name -> "$" + name);
    } else if (!opening.isEmpty() || back.apply(1).matches("|[=|;{(]|help")) {
      words =
          statements.commands().stream()
              .flatMap(
                  name ->
                      name.startsWith("matfield:")
                          ? Stream.of(name)
                          : Stream.of(name.replaceFirst(".*:", "")))
              .map(opening::concat);
    } else if (back.apply(2).endsWith("correlation")) {
      words = fields.correlationModels().stream().map(CorrelationFamily::name);
    } else if (back.apply(3).endsWith("field")) {
      words = fields.distributions().stream().map(DistributionFamily::name);
    } else {
      new Completers.FileNameCompleter().complete(reader, line, candidates);
      return;
    }
    words.distinct().map(Candidate::new).forEach(candidates::add);
  }
}
