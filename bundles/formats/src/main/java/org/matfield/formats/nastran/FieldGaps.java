package org.matfield.formats.nastran;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.matfield.api.InputException;
import org.matfield.formats.deck.VariableGaps;
import org.matfield.formats.text.TextFile;

/** Fits a random variable's value into the field of an entry where its name stands. */
final class FieldGaps implements VariableGaps.Style {
  private final Path deck;

  FieldGaps(Path deck) {
    this.deck = deck;
  }

  @Override
  public Optional<VariableGaps.Gap> in(String line, int from, int to) {
    if (line.substring(0, from).contains("$")) {
      return Optional.empty();
    }
    String data = line.replaceFirst("\\$.*", "");
    if (data.contains(",") || data.contains("\t")) {
      // A tab after a full field would skip the next one.
      return Optional.of(
          new VariableGaps.Gap(
              from, to, (value, text) -> text.text(real(value, data.contains(",") ? 8 : 7))));
    }
    int width = line.substring(0, Math.min(8, line.length())).contains("*") ? 16 : 8;
    int start = from - Math.floorMod(from - 8, width);
    int end = Math.min(data.length(), start + width);
    if (from < 8 || !line.substring(start, end).strip().equals(line.substring(from, to))) {
      throw InputException.inFile(
          deck,
          TextFile.quoted(line)
              + " has a variable that is not alone in one field of "
              + width
              + " columns. Shorten its name, or write the entry with commas.");
    }
    return Optional.of(
        new VariableGaps.Gap(
            start, end, (value, text) -> text.column(width, () -> text.text(real(value, width)))));
  }

  /** The nearest real of at most so many characters. */
  static String real(double value, int width) {
    return IntStream.iterate(width, digits -> digits - 1)
        .limit(width)
        .mapToObj(
            digits -> BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros())
        .flatMap(
            number -> {
              int exponent = number.precision() - number.scale() - 1;
              return Stream.of(
                  withPoint(number),
                  withPoint(number.movePointLeft(exponent)) + (exponent < 0 ? "" : "+") + exponent);
            })
        .filter(text -> text.length() <= width)
        .findFirst()
        .orElseThrow();
  }

  private static String withPoint(BigDecimal number) {
    String plain = number.toPlainString();
    return plain.contains(".") ? plain.replaceFirst("^(-?)0", "$1") : plain + ".";
  }
}
