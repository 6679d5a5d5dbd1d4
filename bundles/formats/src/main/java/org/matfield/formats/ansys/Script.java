package org.matfield.formats.ansys;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.matfield.api.InputException;
import org.matfield.formats.text.Lines;
import org.matfield.formats.text.Numbers;
import org.matfield.formats.text.TextFile;

/**
 * A cursor over a file's commands and blocks of numbers. It knows the parameters that are plain
 * numbers.
 */
final class Script {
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
  private final Map<String, Double> parameters = new HashMap<>();
  private final Deque<Command> pending = new ArrayDeque<>();
  private int line;
  private int next;

  Script(TextFile file) {
    this.file = file;
    bytes = file.bytes();
  }

  /** The next command. A line may hold several, parted by dollar signs. */
  Optional<Command> nextCommand() {
    while (pending.isEmpty() && next < bytes.length) {
      String text = nextLine();
      if (!text.matches("(?i)(?:/com|/tit|/sti|c\\*\\*\\*|[-\\d(]).*")) {
        Stream.of(text.split("\\$", -1))
            .filter(part -> !part.isBlank())
            .forEach(part -> pending.add(parse(part)));
      }
    }
    Optional<Command> command = Optional.ofNullable(pending.poll());
    command
        .filter(set -> set.is("*SET") || set.is("*GET"))
        .ifPresent(
            set -> parameters.put(set.word(1), set.is("*SET") ? number(set, 2) : Double.NaN));
    return command;
  }

  /** The next line, without its comment. */
  String nextLine() {
    line = next;
    next = Lines.end(bytes, line);
    return TextFile.decode(bytes, line, Lines.find(bytes, line, next, '!')).strip();
  }

  private Command parse(String text) {
    String plain = text.matches("\\s*\\w+\\s*=.*") ? "*SET," + text.replace('=', ',') : text;
    List<String> fields =
        new ArrayList<>(Stream.of(plain.split(",", -1)).map(String::strip).toList());
    fields.set(0, fields.get(0).toUpperCase(Locale.ROOT));
    return new Command(fields, line);
  }

  /**
   * An argument's value: 0 if it is blank, and NaN if it is an expression or an unknown parameter.
   */
  double number(Command command, int index) {
    String word = command.word(index);
    return word.isEmpty()
        ? 0
        : word.matches("[-+.\\dED]*\\d[-+.\\dED]*") && !word.matches(".*[\\d.][-+].*")
            ? Numbers.fortranReal(word)
            : parameters.getOrDefault(word, Double.NaN);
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
