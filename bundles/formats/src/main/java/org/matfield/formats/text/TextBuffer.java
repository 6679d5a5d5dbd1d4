package org.matfield.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Locale;
import org.matfield.api.Execution;

/** Builds text as bytes, with numbers in no locale's style. */
public final class TextBuffer {
  private static final int ITEMS_PER_TASK = 4096;

  private byte[] bytes = new byte[256];
  private int size;

  /** An empty buffer. */
  public TextBuffer() {}

  /** Appends the text of one of many items. */
  @FunctionalInterface
  public interface Item {
    /** Appends an item, by its number. */
    void append(int index, TextBuffer text);
  }

  /** Formats items on all threads and writes them in order. */
  public static void writeAll(FileChannel file, int count, Execution execution, Item item)
      throws IOException {
    int tasks = (count + ITEMS_PER_TASK - 1) / ITEMS_PER_TASK;
    TextBuffer[] buffers = new TextBuffer[Math.min(tasks, 8 * execution.threads())];
    Arrays.setAll(buffers, i -> new TextBuffer());
    for (int done = 0; done < tasks; done += buffers.length) {
      int first = done;
      execution.forEach(
          Math.min(buffers.length, tasks - done),
          task -> {
            int from = (first + task) * ITEMS_PER_TASK;
            for (int index = from; index < Math.min(count, from + ITEMS_PER_TASK); index++) {
              item.append(index, buffers[task]);
            }
          });
      for (TextBuffer buffer : buffers) {
        buffer.flush(file);
      }
    }
  }

  /** Writes all of some bytes. */
  public static void write(FileChannel file, byte[] bytes, int from, int to) throws IOException {
    for (int at = from; at < to; ) {
      at += file.write(ByteBuffer.wrap(bytes, at, Math.min(to - at, 1 << 20)));
    }
  }

  /** Writes the text and empties the buffer. */
  public void flush(FileChannel file) throws IOException {
    write(file, bytes, 0, size);
    size = 0;
  }

  /** Appends bytes as they are. */
  public TextBuffer raw(byte[] more) {
    return raw(more, 0, more.length);
  }

  /** Appends a stretch of bytes as it is. */
  public TextBuffer raw(byte[] more, int from, int to) {
    makeRoom(to - from);
    System.arraycopy(more, from, bytes, size, to - from);
    size += to - from;
    return this;
  }

  /** Lets something append its text, and then fills a column of the given width with blanks. */
  public TextBuffer column(int width, Runnable content) {
    int end = size + width;
    content.run();
    while (size < end) {
      character(' ');
    }
    return this;
  }

  /** Appends a user's text as one cell of a table, which no spreadsheet takes for a formula. */
  public TextBuffer cell(String text) {
    String safe = text.matches("(?s)\\s*[-=+@].*") ? "'" + text : text;
    return text(safe.matches("[^\",;\\p{Cc}]*") ? safe : '"' + safe.replace("\"", "\"\"") + '"');
  }

  /** Appends text in UTF-8. */
  public TextBuffer text(String text) {
    return raw(text.getBytes(UTF_8));
  }

  /** Appends an ASCII character. */
  public TextBuffer character(char c) {
    makeRoom(1);
    bytes[size++] = (byte) c;
    return this;
  }

  /** Appends a whole number. */
  public TextBuffer whole(long value) {
    makeRoom(24);
    size = NumberOutput.outputLong(value, bytes, size);
    return this;
  }

  /** Appends the shortest text that reads back as the same number. */
  public TextBuffer real(double value) {
    return text(NumberOutput.toString(value, true));
  }

  /** Appends a finite number with up to 15 significant digits, as {@code %E} would. */
  public TextBuffer scientific(double value, int significant) {
    int decimals = significant - 1;
    double magnitude = Math.abs(value);
    if (magnitude < 1e-99 || magnitude > 1e99) {
      // An exponent of three digits takes the room of a decimal.
      return text(
          String.format(Locale.ROOT, "%." + (value == 0 ? decimals : decimals - 1) + "E", value));
    }
    long least = Math.round(Math.pow(10, decimals));
    int exponent = (int) Math.floor(Math.log10(magnitude));
    long digits = Math.round(magnitude * Math.pow(10, decimals - exponent));
    if (digits < least || digits >= 10 * least) {
      exponent += digits < least ? -1 : 1;
      digits = Math.round(magnitude * Math.pow(10, decimals - exponent));
    }
    if (value < 0) {
      character('-');
    }
    int start = size;
    character(' ').whole(digits);
    bytes[start] = bytes[start + 1];
    bytes[start + 1] = '.';
    character('E').character(exponent < 0 ? '-' : '+');
    return character((char) ('0' + Math.abs(exponent) / 10))
        .character((char) ('0' + Math.abs(exponent) % 10));
  }

  private void makeRoom(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.multiplyExact(2, size + more));
    }
  }
}
