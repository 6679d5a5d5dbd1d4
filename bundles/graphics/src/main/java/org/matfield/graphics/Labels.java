package org.matfield.graphics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;

/** Numbers for axes and legends. */
public final class Labels {
  private Labels() {}

  /** Round values between two others: about so many, and at least two. */
  public static List<Double> ticks(double low, double high, int wanted) {
    double rough = (high - low) / wanted;
    if (!(rough > 1e-13 * Math.abs(high)) || !Double.isFinite(rough)) {
      return List.of(low, high);
    }
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        power * (rough < 1.5 * power ? 1 : rough < 3.5 * power ? 2 : rough < 7.5 * power ? 5 : 10);
    List<Double> ticks =
        LongStream.rangeClosed(
                (long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
            .mapToObj(index -> index * step)
            .toList();
    return ticks.size() < 2 ? ticks(low, high, wanted + 1) : ticks;
  }

  /** A number to so many significant digits, with an exponent only if it is very large or small. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "none" : value > 0 ? "\u221e" : "-\u221e";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < 7
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** A count with commas between thousands. */
  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** A count with its noun, such as "1 element" or "2,048 elements". */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }
}
