package org.matfield.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.matfield.api.Execution;
import org.matfield.api.InputException;
import org.matfield.api.field.RandomFieldService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Runs a script, standard input, or a terminal. A script ends at its first failure. */
@Component(service = ToIntBiFunction.class, property = "matfield.command=shell")
public final class Console implements ToIntBiFunction<List<String>, Execution> {
  private final CommandProcessor processor;
  private final RandomFieldService fields;

  /** A console on the given services. */
  @Activate
  public Console(@Reference CommandProcessor processor, @Reference RandomFieldService fields) {
    this.processor = processor;
    this.fields = fields;
  }

  /** Takes a script's name and its arguments, or nothing. */
  @Override
  public int applyAsInt(List<String> arguments, Execution execution) {
    // Gogo points System.out to the session's stream, so that stream cannot be System.out.
    CommandSession session =
        processor.createSession(
            InputStream.nullInputStream(),
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err));
    try (session) {

      session.put("SCOPE", "matfield:gogo:*");
      session.put(".execution", execution);
      session.put("args", arguments.stream().skip(1).toList());
      IntStream.range(1, arguments.size())
          .forEach(index -> session.put("arg" + index, arguments.get(index)));
      Statements statements = new Statements(session);
      if (!arguments.isEmpty()) {
        Path script = Path.of(arguments.get(0));
        if (!Files.isReadable(script) || Files.isDirectory(script)) {
          throw InputException.inFile(
              script,
              "there is no such script, or it cannot be read. Check the name and the folder.");
        }
        run(statements, script.toString(), Files.readAllBytes(script));
      } else if (Boolean.getBoolean("matfield.keyboard")) {
        new Prompt(statements, fields).run();
      } else {
        run(statements, "standard input", System.in.readAllBytes());
      }
      return 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void run(Statements statements, String name, byte[] script) {
    boolean wide = script.length > 1 && (script[0] & script[1] & 0xfe) == 0xfe;
    List<String> lines =
        new String(script, wide ? StandardCharsets.UTF_16 : UTF_8)
            .replace("\ufeff", "")
            .lines()
            .takeWhile(line -> !line.equals("exit"))
            .toList();
    int first = 0;
    for (int i = 0; i < lines.size(); i++) {
      first = statements.isOpen() ? first : i + 1;
      try {
        boolean assigns = lines.get(first - 1).matches("\\s*\\w+\\s*=.*");
        statements.take(lines.get(i)).filter(result -> !assigns).ifPresent(System.out::println);
      } catch (InputException e) {
        throw e.at(name + ":" + first);
      }
    }
    if (statements.isOpen()) {
      throw InputException.atKey("", "this statement never ends. Close its brackets and quotes.")
          .at(name + ":" + first);
    }
  }
}
