package org.matfield.formats.text;

/** Finds lines and words in bytes. */
public final class Lines {
  private Lines() {}

  /** The offset after a line's line feed. */
  public static int end(byte[] text, int from) {
    int at = from;
    while (at < text.length && text[at] != '\n') {
      at++;
    }
    return Math.min(at + 1, text.length);
  }

  /** The offset of the first character that is not blank, or {@code end}. */
  public static int firstWord(byte[] text, int from, int end) {
    int at = from;
    while (at < end && (text[at] & 0xff) <= ' ') {
      at++;
    }
    return at;
  }

  /** The offset of the first blank, or of the text's end. */
  public static int endOfWord(byte[] text, int from) {
    int at = from;
    while (at < text.length && (text[at] & 0xff) > ' ') {
      at++;
    }
    return at;
  }

  /** The offset after the last character that is not blank, or {@code from}. */
  public static int afterLastWord(byte[] text, int from, int end) {
    int at = end;
    while (at > from && (text[at - 1] & 0xff) <= ' ') {
      at--;
    }
    return at;
  }

  /** The offset of a character, or {@code end}. */
  public static int find(byte[] text, int from, int end, char wanted) {
    int at = from;
    while (at < end && text[at] != wanted) {
      at++;
    }
    return at;
  }

  /** Whether an upper-case word stands at an offset, in either case. */
  public static boolean has(byte[] text, int at, String word) {
    for (int i = 0; i < word.length(); i++) {
      if (at + i >= text.length || Character.toUpperCase(text[at + i]) != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Whether any line starts with one of some upper-case words, perhaps after blanks. */
  public static boolean anyStartsWith(byte[] text, String... words) {
    for (int from = 0; from < text.length; from = end(text, from)) {
      int first = firstWord(text, from, end(text, from));
      for (String word : words) {
        if (has(text, first, word)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The line end that a text uses. */
  public static String newline(byte[] text) {
    int end = end(text, 0);
    return end >= 2 && text[end - 2] == '\r' ? "\r\n" : "\n";
  }
}
