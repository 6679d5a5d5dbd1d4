package org.matfield.fields.expansion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.matfield.api.InputException;
import org.matfield.api.model.Expansion;
import org.matfield.fields.covariance.JointCovariance;
import org.matfield.fields.covariance.Probes;
import org.matfield.fields.factor.Decomposition;
import org.matfield.fields.factor.Factor;
import org.matfield.fields.factor.Factoriser;
import org.matfield.fields.factor.Factors;
import org.matfield.fields.factor.Workspace;
import org.matfield.numerics.Backend;

/**
 * Chooses how to expand a group: it tries the cheapest way first, measures its error, and spends
 * more only if it must.
 */
public final class Expander {
  private static final int MOST_EFFORT = 2;

  private final Group group;
  private final JointCovariance covariance;
  private final Expansion expansion;
  private final Workspace workspace;
  private final Backend backend;
  private int[] probes;

  /** An expander for one group. */
  public Expander(Group group, Expansion expansion, Workspace workspace) {
    this.group = group;
    this.covariance = group.covariance();
    this.expansion = expansion;
    this.workspace = workspace;
    this.backend = workspace.backend();
    probes =
        Probes.among(
            covariance.target().positions(0, covariance.sites().points()), workspace.parallel());
    addProbes(group.observations().stream().mapToInt(Observation::site));
  }

  private void addProbes(IntStream sites) {
    probes = IntStream.concat(Arrays.stream(probes), sites).sorted().distinct().toArray();
  }

  /**
   * The cheapest expansion that meets the tolerance or, failing that, the most accurate one found.
   */
  public ExpandedGroup expand() {
    ExpandedGroup best = attempt(firstMethod(), 0);
    if (isTruncatedByUser()) {
      return best;
    }
    CorrelationError error = best.error();
    if (expansion.method() == Expansion.Method.AUTO
        && best.method() == Expansion.Method.MODAL
        && isFullyDefined()
        && error.cross() > Math.max(expansion.tolerance(), error.auto())) {
      best = better(best, Expansion.Method.BLOCK, 0);
    }
    for (int effort = 1;
        effort <= MOST_EFFORT && best.error().worst() > expansion.tolerance();
        effort++) {
      ExpandedGroup before = best;
      best = better(before, before.method(), effort);
      if (best.error().worst() > 0.9 * before.error().worst()) {
        break;
      }
    }
    return best;
  }

  private boolean isTruncatedByUser() {
    return (expansion.modes().isPresent() || expansion.variance().isPresent())
        && expansion.remainder() != Expansion.Remainder.SAMPLE;
  }

  private boolean isFullyDefined() {
    int n = covariance.fields();
    return IntStream.range(0, n * n)
        .allMatch(pair -> covariance.target().defines(pair / n, pair % n));
  }

  private Expansion.Method firstMethod() {
    boolean separable = covariance.target().isSeparable();
    if (expansion.method() == Expansion.Method.MODAL && !separable) {
      throw InputException.atKey(
          "expansion.method",
          "\"modal\" cannot give a shift or a caller's own cross-covariance. Use \"block\" or"
              + " \"auto\".");
    }
    if (expansion.method() != Expansion.Method.BLOCK && separable) {
      return Expansion.Method.MODAL;
    }
    if (!isFullyDefined()) {
      throw InputException.atKey(
          separable ? "expansion.method" : "cross",
          "the block method, which a shift needs, cannot tie fields with different correlation"
              + " models ("
              + String.join(", ", group.names())
              + "). Give them one model, or use \"modal\" and no shift.");
    }
    return Expansion.Method.BLOCK;
  }

  private ExpandedGroup better(ExpandedGroup known, Expansion.Method method, int effort) {
    workspace.hold(known.bytes());
    try {
      ExpandedGroup other = attempt(method, effort);
      return other.error().worst() < 0.98 * known.error().worst() ? other : known;
    } catch (InputException refused) {
      if (refused.key().equals(Workspace.MEMORY)) {
        return known;
      }
      throw refused;
    } finally {
      workspace.hold(-known.bytes());
    }
  }

  private ExpandedGroup attempt(Expansion.Method method, int effort) {
    int fields = covariance.fields();
    int sites = covariance.sites().size();
    boolean block = method == Expansion.Method.BLOCK;
    // In a full matrix the nugget is preconditioned with the rest. Any other solver is better off
    // without it.
    boolean nuggetInside = (block ? (long) fields : 1) * sites <= Factoriser.DIRECT_UP_TO;
    JointCovariance factored = nuggetInside ? covariance : covariance.withoutNugget();
    Factoriser factoriser = new Factoriser(expansion, effort, workspace);
    Factors factors;
    GaussianField field;
    if (block) {
      factors =
          factoriser.factorise(
              List.of(factored.stacked()), BlockField.stacked(probes, fields, sites));
      field = new BlockField(factors.each().get(0), factors.latent(), fields, sites, backend);
    } else {
      int[] twins =
          IntStream.range(0, fields)
              .map(
                  f ->
                      IntStream.rangeClosed(0, f)
                          .filter(g -> covariance.alike(f, g))
                          .findFirst()
                          .orElseThrow())
              .toArray();
      List<Integer> distinct = Arrays.stream(twins).distinct().boxed().toList();
      factors = factoriser.factorise(distinct.stream().map(factored::of).toList(), probes);
      List<Factor> each = factors.each();
      List<Factor> byField =
          Arrays.stream(twins).mapToObj(twin -> each.get(distinct.indexOf(twin))).toList();
      field =
          new ModalField(
              byField,
              factors.latent(),
              Mixing.of(group, factored, byField, expansion.tolerance()),
              backend);
    }
    addProbes(
        factors.each().stream()
            .flatMapToInt(factor -> Arrays.stream(factor.weakest()))
            .map(index -> index % sites));
    Decomposition decomposition = factors.decomposition();
    if (!nuggetInside) {
      field = NuggetField.around(field, covariance, backend);
      decomposition =
          new Decomposition(
              decomposition.solver(),
              decomposition.remainder(),
              decomposition.eigenvalues(),
              decomposition.capturedVariance() * factored.coefficient(0, 0),
              decomposition.warnings());
    }
    workspace.report("Measuring the error", 0);
    Kriging kriging = group.observations().isEmpty() ? null : new Kriging(group, field, backend);
    return new ExpandedGroup(
        method,
        field,
        Optional.ofNullable(kriging),
        decomposition,
        CorrelationError.of(group, field, kriging, probes, backend),
        factors.each().stream().mapToLong(Factor::bytes).sum());
  }

  /** What the user should know about an expansion, each with its remedy. */
  public List<String> warnings(ExpandedGroup expanded) {
    List<String> warnings = new ArrayList<>(expanded.decomposition().warnings());
    expanded.kriging().ifPresent(kriging -> warnings.addAll(kriging.warnings()));
    if (expanded.error().worst() > expansion.tolerance()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Correlations of %s are off by up to %.2g, more than the tolerance of %s. %s",
              String.join(", ", group.names()),
              expanded.error().worst(),
              expansion.tolerance(),
              cause(expanded)));
    }
    return warnings;
  }

  private String cause(ExpandedGroup expanded) {
    CorrelationError error = expanded.error();
    if (isTruncatedByUser()) {
      return String.format(
          Locale.ROOT,
          "The truncation keeps %.1f%% of the variance: keep more modes, or use remainder ="
              + " \"sample\".",
          100 * expanded.decomposition().capturedVariance());
    }
    if (group.localSeries().stream().anyMatch(Group.LocalSeries::varies)) {
      return "The marginal changes shape across the model, and Nataf's correction fits only its"
          + " typical shape: with a gradient give cov instead of std, or split the field"
          + " into layers.";
    }
    if (error.cross() > error.auto() && !isFullyDefined()) {
      return "Fields with different correlation models cannot be tied equally everywhere: lower the"
          + " coefficient, or make the models more alike.";
    }
    if (error.cross() > error.auto() && expansion.method() == Expansion.Method.MODAL) {
      return "The modal method only approximates the cross-correlation of unlike marginals: use"
          + " method = \"auto\".";
    }
    if (expanded.decomposition().solver().equals("sparse-cholesky")) {
      return "A sparse factor of this size does no better with the memory allowed: raise the"
          + " tolerance, allow more memory, or use a rougher or longer correlation.";
    }
    return error.conditional() > Math.max(error.auto(), error.cross())
        ? "Measurements that lie close together magnify the error: give their error in a std"
            + " column, or thin them out."
        : "No Gaussian field maps to these marginals with exactly these correlations, so negative"
            + " eigenvalues were dropped: lower the cov or the coefficients, or use a rougher"
            + " model such as \"exponential\".";
  }
}
