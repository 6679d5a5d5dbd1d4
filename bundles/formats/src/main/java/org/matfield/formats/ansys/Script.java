package org.matfield.formats.ansys;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.matfield.api.InputException;
import org.matfield.formats.text.Lines;
import org.matfield.formats.text.Numbers;
import org.matfield.formats.text.TextFile;

/** A cursor over a file's commands and blocks of numbers. It follows their flow and parameters. */
final class Script {
  /** The rest of these commands' line is text. */
  private static final Pattern TEXT =
      Pattern.compile("(?is)\\s*(?:/com|/tit|/sti|/sys|/axl|/tla|c\\*\\*\\*).*");

  private static final Pattern ASSIGNMENT = Pattern.compile("(?s)[\\w\\s]+(?:\\([^=]*\\)\\s*)?=.*");
  private static final Pattern REPEAT = Pattern.compile("(\\d{0,2})([IEFGDA])(\\d{1,2})[.\\dE]*");

  /**
   * A block's Fortran format.
   *
   * @param ends the column after each field
   * @param integers how many fields come before the first real one
   */
  record Format(List<Integer> ends, int integers) {}

  final TextFile file;
  private final byte[] bytes;
  final ControlFlow flow = new ControlFlow();
  private final ScriptParameters parameters = new ScriptParameters();
  private Optional<Command> current = Optional.empty();
  private final Deque<Command> pending = new ArrayDeque<>();
  private int line;
  private int next;

  Script(TextFile file) {
    this.file = file;
    bytes = file.bytes();
  }

  /**
   * The next command. Until the one after it is asked for, it has not yet changed any parameter.
   */
  Optional<Command> nextCommand() {
    current.ifPresent(
        command -> {
          parameters.see(command, flow);
          flow.see(command);
          if (ControlFlow.opensLoop(command)) {
            forgetSetInLoop(command);
          }
        });
    current = parseNext();
    return current;
  }

  /** Takes note that something unseen may have set any parameter. */
  void forgetAll() {
    parameters.forgetAll();
  }

  /** Takes note that something unseen has set a parameter. */
  void forget(String parameter) {
    parameters.forget(parameter);
  }

  /** A loop's later passes see what its earlier ones set. */
  private void forgetSetInLoop(Command start) {
    Script ahead = new Script(file);
    ahead.next = start.end();
    ControlFlow inner = new ControlFlow();
    inner.see(start);
    for (Optional<Command> command = ahead.parseNext();
        command.isPresent() && inner.isConditional();
        command = ahead.parseNext()) {
      ScriptParameters.targetOf(command.get()).ifPresent(parameters::forget);
      inner.see(command.get());
    }
  }

  private Optional<Command> parseNext() {
    while (pending.isEmpty() && next < bytes.length) {
      line = next;
      next = Lines.end(bytes, line);
      int first = Lines.firstWord(bytes, line, next);
      if (first < next && "-(0123456789".indexOf(bytes[first]) < 0) {
        splitLine();
      }
    }
    Optional<Command> command = Optional.ofNullable(pending.poll());
    if (command.filter(found -> found.isAny("*VWRITE", "*MWRITE", "*MSG")).isPresent()) {
      // Their format follows, and may go on after an ampersand.
      for (boolean more = true; more && next < bytes.length; ) {
        more = nextLine().endsWith("&");
      }
    }
    return command;
  }

  /** A line may hold several commands, separated by dollar signs. */
  private void splitLine() {
    for (int from = line; from < next; ) {
      int end = from;
      for (boolean quoted = false;
          end < next && (quoted || (bytes[end] != '$' && bytes[end] != '!'));
          end++) {
        quoted ^= bytes[end] == '\'';
      }
      String text = TextFile.decode(bytes, from, end);
      if (TEXT.matcher(text).matches()) {
        return;
      }
      int after = end < next && bytes[end] == '$' ? Lines.firstWord(bytes, end + 1, next) : next;
      if (!text.isBlank()) {
        pending.add(new Command(fieldsOf(text), from, after));
      }
      from = after;
    }
  }

  /** The next line, without its comment. */
  String nextLine() {
    line = next;
    next = Lines.end(bytes, line);
    return TextFile.decode(bytes, line, Lines.find(bytes, line, next, '!')).strip();
  }

  /** Commas inside parentheses separate no fields. */
  static List<String> fieldsOf(String text) {
    String plain =
        ASSIGNMENT.matcher(text).matches() ? "*SET," + text.replaceFirst("=", ",") : text;
    List<String> fields = new ArrayList<>();
    for (int from = 0, at = 0, depth = 0; at <= plain.length(); at++) {
      char c = at < plain.length() ? plain.charAt(at) : 0;
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (c == 0 || (c == ',' && depth <= 0)) {
        fields.add(plain.substring(from, at).strip());
        from = at + 1;
      }
    }
    // A blank may stand for the comma after a command's name.
    String[] name = fields.get(0).split("\\s+", 2);
    fields.set(0, name[0].toUpperCase(Locale.ROOT));
    if (name.length > 1) {
      fields.add(1, name[1]);
    }
    return fields;
  }

  /** An argument's value: 0 if it is blank, and NaN if it cannot be told. */
  double number(Command command, int index) {
    String word = command.word(index);
    return word.isEmpty() ? 0 : flow.isDeferred() ? Numbers.real(word) : parameters.evaluate(word);
  }

  /**
   * A command with its known values put in from one argument on, since parameters may change before
   * it is repeated.
   */
  Command resolved(Command command, int from) {
    return command.with(
        IntStream.range(0, command.fields().size())
            .mapToObj(
                i ->
                    i >= from
                            && !command.argument(i).isEmpty()
                            && Double.isNaN(Numbers.real(command.word(i)))
                            && !Double.isNaN(number(command, i))
                        ? Numbers.plain(number(command, i))
                        : command.argument(i))
            .toList());
  }

  /**
   * A {@link #resolved} command's argument as a number: 0 if it is blank, and NaN if it could not
   * be told.
   */
  static double literal(Command command, int index) {
    return command.argument(index).isEmpty() ? 0 : Numbers.real(command.argument(index));
  }

  /** Refuses to repeat a {@link #resolved} command whose unknown parameters have changed since. */
  Command repeatable(Command command, int from) {
    for (int index = from; index < command.fields().size(); index++) {
      if (!parameters.isUnchangedSince(command.word(index), command.offset())) {
        throw unknownValue(command, index);
      }
    }
    return command;
  }

  /** The error for an argument whose value is needed and cannot be told. */
  InputException unknownValue(Command command, int index) {
    return error(
        command.offset(),
        "matfield needs the value of "
            + TextFile.quoted(command.argument(index))
            + " here, and cannot tell it: it is set under *IF or *DO, in another file, or by more"
            + " than plain arithmetic. Put the number itself here, or write the model again with"
            + " CDWRITE.");
  }

  /** The file's name and a command's line. */
  String placeOf(Command command) {
    return file.path().getFileName() + ":" + TextFile.lineAt(bytes, command.offset());
  }

  /** An argument as the number of a material, type or the like, or −1 if that cannot be told. */
  int reference(Command command, int index) {
    double value = number(command, index);
    return value >= 0 && value < 1e9 && value == Math.rint(value) ? (int) value : -1;
  }

  /** Reads the format that follows a block's command. */
  Format format() {
    String text = "";
    while (text.isEmpty() && next < bytes.length) {
      text = nextLine().toUpperCase(Locale.ROOT).replace(" ", "");
    }
    List<Integer> ends = new ArrayList<>();
    int integers = 0;
    for (String item : text.replaceAll("^\\(|\\)$", "").split(",", -1)) {
      Matcher parts = REPEAT.matcher(item);
      if (!text.startsWith("(")
          || !parts.matches()
          || parts.group(1).matches("0+")
          || parts.group(3).matches("0+")) {
        throw error(
            "expected a format such as (19i9) but found "
                + TextFile.quoted(text)
                + ". Write the file again with CDWRITE.");
      }
      for (int i = parts.group(1).isEmpty() ? 1 : Integer.parseInt(parts.group(1)); i > 0; i--) {
        integers += parts.group(2).equals("I") && integers == ends.size() ? 1 : 0;
        ends.add(
            (ends.isEmpty() ? 0 : ends.get(ends.size() - 1)) + Integer.parseInt(parts.group(3)));
      }
    }
    return new Format(ends, integers);
  }

  /** Moves to a block's next row, unless a command comes first. */
  boolean nextRow() {
    int first = Lines.firstWord(bytes, next, bytes.length);
    if (first == bytes.length) {
      line = Math.max(0, first - 1);
      throw error("the file ends in the middle of a block. It is cut short; write it again.");
    }
    if (bytes[first] != '-' && (bytes[first] < '0' || bytes[first] > '9')) {
      return false;
    }
    do {
      line = next;
      next = Lines.end(bytes, line);
    } while (next <= first);
    return true;
  }

  /** Moves to a block's next row, unless the block ends with a command or with −1. */
  boolean nextItem() {
    return nextRow() && bytes[Lines.firstWord(bytes, line, next)] != '-';
  }

  /** The number of fields that the row has. */
  int fields(Format format) {
    int length = Lines.afterLastWord(bytes, line, next) - line;
    int count = 0;
    while (count < format.ends().size() && start(format, count) < length) {
      count++;
    }
    return count;
  }

  private static int start(Format format, int field) {
    return field == 0 ? 0 : format.ends().get(field - 1);
  }

  /** A field of the row; one that is blank or left out is 0. */
  double real(Format format, int field) {
    if (field >= format.ends().size()) {
      return 0;
    }
    int end = Math.min(next, line + format.ends().get(field));
    int from = Lines.firstWord(bytes, Math.min(end, line + start(format, field)), end);
    int to = Lines.afterLastWord(bytes, from, end);
    double value =
        from == to
            ? 0
            : Lines.find(bytes, from, to, ' ') < to
                ? Double.NaN
                : Numbers.fortranReal(bytes, from, to);
    if (Double.isNaN(value)) {
      throw error(
          "expected a number in the columns that the block's format gives, but found "
              + TextFile.quoted(TextFile.decode(bytes, from, to))
              + ". Write the file again with CDWRITE.");
    }
    return value;
  }

  int integer(Format format, int field) {
    double value = real(format, field);
    if (value != (int) value) {
      throw error(
          "expected a whole number but found " + value + ". Write the file again with CDWRITE.");
    }
    return (int) value;
  }

  /** Where the current line starts. */
  int offset() {
    return line;
  }

  /** An error on the current line. */
  InputException error(String problem) {
    return error(line, problem);
  }

  InputException error(int offset, String problem) {
    return InputException.inFile(file.path(), TextFile.lineAt(file.bytes(), offset), problem);
  }
}
