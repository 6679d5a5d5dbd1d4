package org.matfield.fields.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.matfield.api.InputException;
import org.matfield.api.field.DesignReport;
import org.matfield.api.model.Sampling;

/** Decides how many variables a batch can make exact, and words what that means for the user. */
final class Preconditioning {
  /**
   * Fewer samples than this cannot be both exact and nearly Gaussian, so they are left as drawn.
   */
  static final int FEWEST_SAMPLES = 16;

  /** The mirrored design's cost grows with the cube of its exact variables. */
  private static final int MOST_EXACT = 2000;

  private final Sampling sampling;
  private final double[] shares;
  private final int size;
  private final int cosines;
  private final int exact;

  /** Fits a design to variables that carry the given shares of the variance, descending. */
  Preconditioning(Sampling sampling, double[] shares) {
    this.sampling = sampling;
    this.shares = shares;
    size = sampling.samples() / sampling.batches();
    int even = shares.length + shares.length % 2;
    cosines = sampling.cosines().orElse(Math.max(1, size / (2 * even)));
    if (sampling.cosines().isPresent() && 4L * cosines > size) {
      throw InputException.atKey(
          "sampling.cosines",
          "is "
              + cosines
              + ", which needs at least "
              + 4L * cosines
              + " samples in a batch, and "
              + 2L * even * cosines
              + " to make every variable exact. Lower it or raise samples.");
    }
    exact =
        switch (sampling.design()) {
          case MIRRORED ->
              size < FEWEST_SAMPLES ? 0 : Math.min(Math.min(shares.length, size / 2), MOST_EXACT);
          case TRIGONOMETRIC ->
              size < FEWEST_SAMPLES && size < 2 * even
                  ? 0
                  : Math.min(shares.length, size / (4 * cosines) * 2);
          case LATIN_HYPERCUBE, SOBOL, RANDOM, FILE -> 0;
        };
  }

  /** The number of leading variables that are made exact. */
  int exact() {
    return exact;
  }

  /** The trigonometric design's N_f. */
  int cosines() {
    return cosines;
  }

  DesignReport report() {
    boolean trigonometric = sampling.design() == Sampling.Design.TRIGONOMETRIC;
    boolean mirrored = sampling.design() == Sampling.Design.MIRRORED && size > 1;
    long needed =
        trigonometric
            ? 2L * (shares.length + shares.length % 2) * sampling.cosines().orElse(1)
            : Math.max(2L * shares.length, FEWEST_SAMPLES);
    double variance = Math.min(1, Arrays.stream(shares, 0, exact).sum());
    List<String> warnings = new ArrayList<>();
    if (mirrored && size % 2 == 1 && exact > 0) {
      warnings.add(
          "The last of each batch's "
              + size
              + " samples has no mirror image, so only the first "
              + (size - 1)
              + " are exact together. Use an even number.");
    }
    if (trigonometric && exact > 0) {
      // A sum of cosines has the kurtosis 3 − 1.5·Σa⁴/(Σa²)².
      double kurtosis =
          3
              - 1.5
                  * Arrays.stream(shares, 0, exact).map(share -> share * share).sum()
                  / cosines
                  / Math.pow(Arrays.stream(shares).sum(), 2);
      if (kurtosis < 2.85) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "With %d cosine(s) for each variable and few dominant modes the field is far from"
                    + " Gaussian (kurtosis about %.2f, not 3), so the marginals lose their tails."
                    + " Raise samples, or use design = \"mirrored\".",
                cosines,
                kurtosis));
      }
    }
    return new DesignReport(exact, variance, needed * sampling.batches(), mirrored, warnings);
  }
}
