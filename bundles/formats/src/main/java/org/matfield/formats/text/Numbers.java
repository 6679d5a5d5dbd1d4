package org.matfield.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses numbers from bytes. */
public final class Numbers {
  /** What {@link #whole} returns for anything that is not a whole number. */
  public static final long NOT_WHOLE = Long.MIN_VALUE;

  private static final Pattern FORTRAN =
      Pattern.compile("([-+]?(?:\\d++\\.?\\d*+|\\.\\d+))(?:[dDeE]([-+]?\\d+)|([-+]\\d+))?");

  private Numbers() {}

  /** A finite decimal number, or NaN if the bytes are not one. */
  public static double real(byte[] bytes, int from, int to) {
    // The parser also takes Java's own forms, such as 1f and 0x1p3, which are slips in a mesh.
    if (from == to
        || bytes[to - 1] > '9'
        || (to - from > 2 && ((bytes[from + 1] | 32) == 'x' || (bytes[from + 2] | 32) == 'x'))) {
      return Double.NaN;
    }
    try {
      double value = JavaDoubleParser.parseDouble(bytes, from, to - from);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** The same for text. */
  public static double real(String text) {
    byte[] bytes = text.getBytes(ISO_8859_1);
    return real(bytes, 0, bytes.length);
  }

  /** A number as Fortran reads it, with any blanks and an exponent such as D2 or +2; or NaN. */
  public static double fortranReal(byte[] bytes, int from, int to) {
    double value = real(bytes, from, to);
    if (!Double.isNaN(value)) {
      return value;
    }
    Matcher parts =
        FORTRAN.matcher(new String(bytes, from, to - from, ISO_8859_1).replace(" ", ""));
    if (!parts.matches()) {
      return Double.NaN;
    }
    return real(
        parts.group(1)
            + "e"
            + Objects.requireNonNullElse(
                parts.group(2), Objects.requireNonNullElse(parts.group(3), "0")));
  }

  /** A whole number of up to 18 digits, or {@link #NOT_WHOLE}. */
  public static long whole(byte[] bytes, int from, int to) {
    boolean signed = from < to && (bytes[from] == '-' || bytes[from] == '+');
    int first = signed ? from + 1 : from;
    if (first == to || to - first > 18) {
      return NOT_WHOLE;
    }
    long value = 0;
    for (int i = first; i < to; i++) {
      int digit = bytes[i] - '0';
      if (digit < 0 || digit > 9) {
        return NOT_WHOLE;
      }
      value = 10 * value + digit;
    }
    return bytes[from] == '-' ? -value : value;
  }

  /** The same for text, with blanks round it. */
  public static long whole(String text) {
    byte[] bytes = text.strip().getBytes(ISO_8859_1);
    return whole(bytes, 0, bytes.length);
  }

  /** A number in text as Fortran reads it, or NaN. */
  public static double fortranReal(String text) {
    byte[] bytes = text.strip().getBytes(ISO_8859_1);
    return fortranReal(bytes, 0, bytes.length);
  }

  /** A finite number in digits that read back as it, and without a point if it is whole. */
  public static String plain(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : NumberOutput.toString(value, true);
  }
}
