package org.matfield.formats.deck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.matfield.api.model.MaterialProperty;
import org.matfield.formats.text.TextBuffer;

/**
 * Text that is written once for each group of a kind, with gaps for the group's own names, elements
 * and values.
 */
public final class CardTemplate {
  /** Fills a gap. */
  @FunctionalInterface
  public interface Gap {
    /** Appends what stands there for one group. */
    void fill(MaterialGroups groups, int group, TextBuffer text);
  }

  /** A field's value times a factor, which must be a possible value of a property. */
  record Limit(PropertySetting setting, double factor, MaterialProperty property) {}

  /** Text that has a character for each byte. */
  private static final class Fixed implements Gap {
    final byte[] raw;

    Fixed(byte[] raw) {
      this.raw = raw;
    }

    @Override
    public void fill(MaterialGroups groups, int group, TextBuffer text) {
      text.raw(raw);
    }
  }

  private final String newline;
  private final int digits;
  private final List<Gap> gaps = new ArrayList<>();
  private final List<Limit> limits = new ArrayList<>();
  private long bytes;

  /**
   * An empty template.
   *
   * @param digits the significant digits of each value
   */
  public CardTemplate(String newline, int digits) {
    this.newline = newline;
    this.digits = digits;
  }

  /** Appends text that has a character for each byte. */
  public CardTemplate text(String fixed) {
    byte[] raw = fixed.getBytes(ISO_8859_1);
    gaps.add(new Fixed(raw));
    bytes += raw.length;
    return this;
  }

  /** Appends text and ends the line. */
  public CardTemplate line(String fixed) {
    return text(fixed + newline);
  }

  /** Appends a gap. */
  public CardTemplate gap(Gap gap) {
    gaps.add(gap);
    bytes += 10;
    return this;
  }

  /**
   * A gap for a field's value times a factor, which is refused unless it is a possible value of a
   * property.
   */
  public Gap value(PropertySetting setting, double factor, MaterialProperty property) {
    limits.add(new Limit(setting, factor, property));
    bytes += digits - 4; // A value is longer than the name or id that most gaps hold.
    return (groups, group, text) -> text.scientific(factor * groups.value(setting, group), digits);
  }

  /**
   * A gap for an isotropic material's shear modulus, which follows its other two constants.
   *
   * @param shear the deck's own value
   * @param youngRatio a group's Young's modulus over the deck's
   * @param poissonRatio a group's 1 + ν over the deck's
   */
  public Gap shear(double shear, Ratio youngRatio, Ratio poissonRatio) {
    return (groups, group, text) ->
        text.scientific(
            shear * youngRatio.of(groups, group) / poissonRatio.of(groups, group), digits);
  }

  /** A gap for a number of the deck times a ratio. */
  public Gap scaled(double number, Ratio ratio) {
    return (groups, group, text) -> text.scientific(number * ratio.of(groups, group), digits);
  }

  /**
   * A gap for the total strain of a point on a stress-strain curve. Its plastic part stays, and its
   * elastic part follows the stress and the modulus.
   *
   * @param elastic the deck's elastic part of the strain
   */
  public Gap totalStrain(double strain, double elastic, Ratio stressRatio, Ratio youngRatio) {
    return (groups, group, text) ->
        text.scientific(
            strain + elastic * (stressRatio.of(groups, group) / youngRatio.of(groups, group) - 1),
            digits);
  }

  /** A number that differs from group to group. */
  @FunctionalInterface
  public interface Ratio {
    /** Always 1. */
    Ratio ONE = (groups, group) -> 1;

    /** The number for a group. */
    double of(MaterialGroups groups, int group);

    /** A group's (shift + property) over the deck's, where the deck's property is {@code given}. */
    static Ratio change(PropertySetting setting, double given, double shift) {
      return (groups, group) ->
          (shift + groups.value(setting, group) * (setting.field().relative() ? given : 1))
              / (shift + given);
    }
  }

  List<Limit> limits() {
    return limits;
  }

  /** About how many bytes a group takes. */
  long bytes() {
    return bytes;
  }

  void write(MaterialGroups groups, int group, TextBuffer text) {
    for (int i = 0; i < gaps.size(); i++) {
      gaps.get(i).fill(groups, group, text);
    }
  }

  /** Lets random variables take the place of their names, once the template is complete. */
  void bind(VariableGaps variables) {
    List<Gap> whole = List.copyOf(gaps);
    gaps.clear();
    for (Gap gap : whole) {
      if (gap instanceof Fixed fixed) {
        variables.split(
            fixed.raw,
            0,
            fixed.raw.length,
            (from, to) -> gaps.add(new Fixed(Arrays.copyOfRange(fixed.raw, from, to))),
            value -> gaps.add((groups, group, text) -> value.accept(groups.sample, text)));
      } else {
        gaps.add(gap);
      }
    }
  }
}
