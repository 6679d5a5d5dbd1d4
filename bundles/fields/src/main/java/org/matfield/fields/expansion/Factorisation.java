package org.matfield.fields.expansion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.matfield.api.model.Expansion;
import org.matfield.fields.covariance.Covariance;
import org.matfield.fields.covariance.JointCovariance;
import org.matfield.fields.factor.Decomposition;
import org.matfield.fields.factor.Factor;
import org.matfield.fields.factor.Factoriser;
import org.matfield.fields.factor.Factors;
import org.matfield.fields.factor.LatentSpace;
import org.matfield.fields.factor.Workspace;
import org.matfield.numerics.Backend;

/**
 * Expands a group by Karhunen-Loève modes, of each field or of all together. An effort is as for a
 * {@link Factoriser}.
 */
public final class Factorisation {
  private final FieldGroup group;
  private final Expansion.Method method;
  private final double tolerance;
  private final Factoriser factoriser;
  private final Backend backend;
  private final JointCovariance factored;
  private final boolean nuggetInside;
  private final List<Covariance> matrices = new ArrayList<>();

  /** By field: its place in {@link #matrices}. */
  private final int[] matrixOf;

  /** A factorisation that is yet to be computed. */
  public Factorisation(
      FieldGroup group, Expansion.Method method, Expansion expansion, Workspace workspace) {
    this.group = group;
    this.method = method;
    this.tolerance = expansion.tolerance();
    this.factoriser = new Factoriser(expansion, workspace);
    this.backend = workspace.backend();
    JointCovariance covariance = group.covariance();
    long order =
        (method == Expansion.Method.BLOCK ? (long) covariance.fields() : 1)
            * covariance.sites().size();
    workspace.require(
        80.0 * order, "Factoring a covariance of order " + order, "use fewer elements");
    // In a full matrix the nugget is preconditioned with the rest. Any other solver is better off
    // without it.
    nuggetInside = order <= Factoriser.DIRECT_UP_TO;
    factored = nuggetInside ? covariance : covariance.withoutNugget();
    matrixOf = new int[covariance.fields()];
    if (method == Expansion.Method.BLOCK) {
      matrices.add(factored.stacked());
      return;
    }
    for (int f = 0; f < matrixOf.length; f++) {
      int field = f;
      int twin =
          IntStream.rangeClosed(0, f)
              .filter(g -> covariance.alike(field, g))
              .findFirst()
              .orElseThrow();
      matrixOf[f] = twin < f ? matrixOf[twin] : matrices.size();
      if (twin == f) {
        matrices.add(factored.of(f));
      }
    }
  }

  /**
   * The expansion by modes, judged on probe sites, unless the job is better served by one of full
   * rank.
   */
  public Optional<CandidateExpansion> truncated(int[] probes, int effort) {
    return factoriser
        .truncated(
            matrices,
            BlockKarhunenLoeveField.stacked(
                probes, matrices.get(0).fields(), factored.sites().size()),
            effort)
        .map(this::candidate);
  }

  /** The expansion by sparse factors. */
  public CandidateExpansion fullRank(int effort) {
    return candidate(factoriser.fullRank(matrices, effort));
  }

  private CandidateExpansion candidate(Factors factors) {
    int sites = factored.sites().size();
    double continuous = factored.coefficient(0, 0);
    LatentSpace latent = factors.latent().scaled(continuous);
    List<Factor> byField = Arrays.stream(matrixOf).mapToObj(factors.each()::get).toList();
    GaussianField field =
        method == Expansion.Method.BLOCK
            ? new BlockKarhunenLoeveField(byField.get(0), latent, byField.size(), sites)
            : new KarhunenLoeveField(
                byField, latent, CrossMixing.of(group, factored, byField, tolerance), backend);
    Decomposition modes = factors.decomposition();
    return new CandidateExpansion(
        method,
        nuggetInside ? field : WhiteNoiseField.withNugget(field, group.covariance(), backend),
        new Decomposition(
            modes.solver(),
            modes.remainder(),
            modes.eigenvalues(),
            modes.capturedVariance() * continuous,
            modes.warnings()),
        factors.each().stream()
            .flatMapToInt(factor -> Arrays.stream(factor.weakest()))
            .mapToObj(index -> index % sites)
            .toList(),
        List.of(),
        40L * sites + factors.each().stream().mapToLong(Factor::bytes).sum());
  }
}
