package org.matfield.fields.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.matfield.api.model.Expansion;
import org.matfield.fields.covariance.Covariance;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Ranking;

/**
 * Factors the covariances of a group's fields on one latent space, truncated where that can do the
 * job. An effort of 0 usually meets the tolerance; more gives factors that are more accurate and
 * cost more.
 */
public final class Factoriser {
  /** A matrix up to this order is assembled and decomposed in full. */
  public static final int DIRECT_UP_TO = 1500;

  /** For each of the finer half of the sites. */
  private static final int NEIGHBOURS = 26;

  private final Expansion expansion;

  private final Workspace workspace;

  /** Complete decompositions, which more effort cannot improve. */
  private final Map<Covariance, KarhunenLoeveModes> complete = new HashMap<>();

  /** A factoriser. */
  public Factoriser(Expansion expansion, Workspace workspace) {
    this.expansion = expansion;
    this.workspace = workspace;
  }

  /** Sparse factors of covariances over the same indices. */
  public Factors fullRank(List<Covariance> covariances, int effort) {
    return SparseFactors.of(
        covariances, expansion, (int) (NEIGHBOURS * Math.pow(1.6, effort)), workspace);
  }

  /**
   * Truncated factors of covariances over the same indices, unless the job is better served by full
   * rank.
   *
   * @param probes the indices on which truncation is judged
   */
  public Optional<Factors> truncated(List<Covariance> covariances, int[] probes, int effort) {
    Expansion tightened =
        expansion.withTolerance(Math.max(expansion.tolerance() / Math.pow(4, effort), 1e-6));
    List<KarhunenLoeveModes> found = new ArrayList<>();
    for (Covariance covariance : covariances) {
      workspace.report("Decomposing the covariance", found.size() / (double) covariances.size());
      Optional<KarhunenLoeveModes> modes =
          Optional.ofNullable(complete.get(covariance))
              .or(() -> new ModeSearch(tightened, workspace).find(covariance));
      if (modes.isEmpty()) {
        return Optional.empty();
      }
      found.add(modes.get());
      if (modes.get().solver == Decomposition.Solver.DIRECT) {
        complete.put(covariance, modes.get());
      }
    }
    return Optional.of(truncate(covariances, found, probes, tightened.tolerance()));
  }

  private Factors truncate(
      List<Covariance> covariances,
      List<KarhunenLoeveModes> found,
      int[] probes,
      double tolerance) {
    Backend backend = workspace.backend();
    Expansion.Remainder remainder =
        expansion.remainder() == Expansion.Remainder.AUTO
            ? Expansion.Remainder.RESCALE
            : expansion.remainder();
    boolean rescale = remainder != Expansion.Remainder.DROP;
    int governed = 0;
    int kept = 0;
    for (int i = 0; i < found.size(); i++) {
      KarhunenLoeveModes modes = found.get(i);
      double trace = trace(covariances.get(i));
      int asked =
          expansion
              .modes()
              .orElse(
                  expansion.variance().isPresent()
                      ? modes.countHolding(expansion.variance().getAsDouble() * trace)
                      : 0);
      // Half the tolerance is left for what the probes miss, and for the other approximations.
      int needed =
          asked > 0 && remainder != Expansion.Remainder.SAMPLE
              ? 0
              : Truncation.within(tolerance / 2, modes, probes, rescale, backend);
      governed = Math.max(governed, asked > 0 ? asked : needed);
      kept =
          Math.max(
              kept,
              remainder == Expansion.Remainder.SAMPLE
                  ? modes.eigenvalues.length
                  : Math.max(asked, needed));
    }
    int most = kept;
    int[] counts =
        found.stream().mapToInt(modes -> Math.min(most, modes.eigenvalues.length)).toArray();
    int reference = Ranking.descending(Arrays.stream(counts).asDoubleStream().toArray())[0];
    List<Factor> factors = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      workspace.report("Restoring the variance", i / (double) found.size());
      BasisFunctions shapes =
          i == reference
              ? found.get(i).shapes.first(counts[i])
              : ModeAlignment.onto(
                  found.get(reference), counts[reference], found.get(i), counts[i], backend);
      factors.add(
          new TruncatedFactor(
              covariances.get(i), shapes.storedIfCostly(workspace), rescale, backend));
    }
    double referenceTrace = trace(covariances.get(reference));
    double[] shares =
        Arrays.stream(found.get(reference).eigenvalues)
            .limit(Math.min(governed, counts[reference]))
            .map(value -> value / referenceTrace)
            .toArray();
    KarhunenLoeveModes first = found.get(0);
    double[] eigenvalues = Arrays.copyOf(first.eigenvalues, Math.min(governed, counts[0]));
    List<String> warnings = new ArrayList<>(first.warnings);
    if (expansion.modes().orElse(0) > eigenvalues.length) {
      warnings.add(
          "expansion.modes asks for "
              + expansion.modes().getAsInt()
              + " modes, but the covariance has only "
              + eigenvalues.length
              + " that are not zero. All of those are kept.");
    }
    return new Factors(
        factors,
        new LatentSpace(counts[reference], shares, null),
        new Decomposition(
            first.solver,
            remainder,
            Arrays.stream(eigenvalues).boxed().toList(),
            Math.min(1, Arrays.stream(eigenvalues).sum() / trace(covariances.get(0))),
            warnings));
  }

  /** The sum of all the eigenvalues. */
  static double trace(Covariance covariance) {
    double[] weights = covariance.weights();
    IntToDoubleFunction variances = covariance.variances();
    double trace = 0;
    for (int i = 0; i < weights.length; i++) {
      trace += weights[i] * variances.applyAsDouble(i);
    }
    return trace;
  }
}
