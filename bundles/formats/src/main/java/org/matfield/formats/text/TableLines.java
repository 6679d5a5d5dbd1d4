package org.matfield.formats.text;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Some lines of a table's text. They are split into cells only when asked for, so that millions
 * take little more memory than their bytes.
 */
final class TableLines {
  private final byte[] text;

  /** By line of the file, from 0: where it starts; then the text's end. */
  private final int[] starts;

  /** The lines that it holds. */
  private final int[] chosen;

  private TableLines(byte[] text, int[] starts, int[] chosen) {
    this.text = text;
    this.starts = starts;
    this.chosen = chosen;
  }

  /** All lines of a file. */
  static TableLines of(TextFile file) {
    byte[] text = file.bytes();
    IntList starts = new IntList();
    for (int at = 0; at < text.length; at = Lines.end(text, at)) {
      starts.add(at);
    }
    starts.add(text.length);
    return new TableLines(
        text, starts.stream().toArray(), IntStream.range(0, starts.size() - 1).toArray());
  }

  int size() {
    return chosen.length;
  }

  /** Those from a position on that meet a condition. */
  TableLines select(int from, IntPredicate kept) {
    int[] some = new int[chosen.length - from];
    int count = 0;
    for (int i = from; i < chosen.length; i++) {
      if (kept.test(i)) {
        some[count++] = chosen[i];
      }
    }
    return new TableLines(text, starts, count == some.length ? some : Arrays.copyOf(some, count));
  }

  /** A line's number in the file, from 1. */
  int number(int index) {
    return chosen[index] + 1;
  }

  String text(int index) {
    int from = starts[chosen[index]];
    int to = starts[chosen[index] + 1];
    while (to > from && (text[to - 1] == '\n' || text[to - 1] == '\r')) {
      to--;
    }
    return TextFile.decode(text, from, to);
  }

  /** Whether a line starts as a number does, and so is neither blank nor a comment. */
  boolean startsWithNumber(int index) {
    int at = starts[chosen[index]];
    at += at + 1 < text.length && text[at] == '-' ? 1 : 0;
    return text[at] >= '0' && text[at] <= '9';
  }

  /** No fewer than the cells of a line. */
  int mostCells(int index, char delimiter) {
    int cells = 1;
    for (int at = starts[chosen[index]], end = starts[chosen[index] + 1] - 1; at < end; at++) {
      cells += text[at] == delimiter && (delimiter != ' ' || text[at + 1] != ' ') ? 1 : 0;
    }
    return cells;
  }

  /**
   * The number in a cell, if that has a decimal point and nothing before it is quoted; otherwise
   * NaN.
   */
  double plainNumber(int index, int column, char delimiter) {
    int end = starts[chosen[index] + 1];
    int from = starts[chosen[index]];
    for (int cell = 0; ; cell++) {
      while (delimiter == ' ' && from < end && text[from] == ' ') {
        from++;
      }
      int to = from;
      for (; to < end && text[to] != delimiter; to++) {
        if (text[to] == '"') {
          return Double.NaN;
        }
      }
      if (cell == column) {
        int first = Lines.firstWord(text, from, to);
        return Numbers.real(text, first, Lines.afterLastWord(text, first, to));
      }
      if (to == end) {
        return Double.NaN;
      }
      from = to + 1;
    }
  }
}
