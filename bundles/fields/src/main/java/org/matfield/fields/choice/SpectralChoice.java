package org.matfield.fields.choice;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.matfield.api.InputException;
import org.matfield.api.mesh.Grid;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.Spectral;
import org.matfield.fields.covariance.CrossMatrix;
import org.matfield.fields.covariance.JointCovariance;
import org.matfield.fields.covariance.Probes;
import org.matfield.fields.covariance.Sites;
import org.matfield.fields.covariance.StationaryTarget;
import org.matfield.fields.expansion.CandidateExpansion;
import org.matfield.fields.expansion.FieldGroup;
import org.matfield.fields.expansion.GaussianField;
import org.matfield.fields.expansion.WhiteNoiseField;
import org.matfield.fields.factor.Decomposition;
import org.matfield.fields.factor.Workspace;
import org.matfield.fields.spectral.FourierLattice;
import org.matfield.fields.spectral.SpectralField;
import org.matfield.numerics.Matrix;

/**
 * Whether the spectral method can expand a group, whether it is likely to be cheapest, and its
 * candidates.
 */
final class SpectralChoice {
  /**
   * For a hundred samples, a sparse factor costs about as much for each site as the transforms do
   * for so many nodes.
   */
  private static final int NODES_PER_SITE = 12;

  private final FieldGroup group;
  private final Expansion expansion;
  private final Workspace workspace;
  private final Map<Fineness, FourierLattice> lattices = new HashMap<>();

  private record Fineness(List<Integer> probes, int effort) {}

  SpectralChoice(FieldGroup group, Expansion expansion, Workspace workspace) {
    this.group = group;
    this.expansion = expansion;
    this.workspace = workspace;
  }

  /** What stands in the method's way, as the end of a sentence. */
  Optional<String> obstacle() {
    JointCovariance covariance = group.covariance();
    boolean measured = !group.observations().isEmpty();
    Spectral settings = expansion.spectral().orElse(Spectral.DEFAULT);
    if (!(covariance.target() instanceof StationaryTarget target)) {
      return Optional.of("a caller's own covariance function, which need not be stationary");
    }
    if (covariance.isAveraged()) {
      return Optional.of("values = \"average\"");
    }
    if (expansion.variance().isPresent()
        || expansion.remainder() == Expansion.Remainder.RESCALE
        || expansion.remainder() == Expansion.Remainder.DROP) {
      return Optional.of(
          "expansion.variance, or a remainder other than \"sample\", since it never truncates");
    }
    if (!group.isFullyDefined() && !target.isSeparable()) {
      return Optional.of("a shift where correlated fields have different correlation models");
    }
    if (measured && (settings.iteration() == Spectral.Iteration.SAMPLE || settings.ergodic())) {
      return Optional.of(
          "measurements under iteration = \"sample\" or ergodic, which fix the amplitudes");
    }
    if (settings.iteration() == Spectral.Iteration.SAMPLE
        && IntStream.range(0, target.fields()).anyMatch(field -> target.nugget(field, field) > 0)) {
      return Optional.of("a nugget under iteration = \"sample\"");
    }
    return Optional.empty();
  }

  /**
   * Whether it should beat a sparse factor, which is also poor for smooth fields and for tying
   * unlike ones.
   */
  boolean beatsSparseFactor(int[] probes) {
    StationaryTarget target = target();
    Sites sites = group.covariance().sites();
    return !group.isFullyDefined()
        || IntStream.range(0, target.fields()).anyMatch(field -> target.kernel(field).isSmooth())
        || (sites.mesh() instanceof Grid
            && lattice(probes, 0).size() < (double) NODES_PER_SITE * sites.size());
  }

  /**
   * The two sites that lie closest, if they set how fine the lattice must be: white noise must not
   * stand in for what they share.
   */
  private List<Integer> closestPair() {
    Sites sites = group.covariance().sites();
    if (sites.mesh() instanceof Grid
        || IntStream.range(0, target().fields())
            .allMatch(field -> target().kernel(field).isSmooth())) {
      return List.of();
    }
    return Probes.closestPair(target().positions(0, sites.points()), workspace.parallel());
  }

  /** Refuses a lattice that is nearly all padding, on which a small job would run for minutes. */
  void requireProportion(int[] probes) {
    double nodes = lattice(probes, 0).size();
    int sites = group.covariance().sites().size();
    if (nodes > 1e7 && nodes > 1e4 * sites) {
      throw InputException.atKey(
          "expansion.method",
          String.format(
              Locale.ROOT,
              "the spectral method would need a lattice of %.2g points for these %d, because the"
                  + " correlation reaches far beyond the model or is too rough for its closest"
                  + " points. Use method = \"auto\".",
              nodes,
              sites));
    }
  }

  private StationaryTarget target() {
    return (StationaryTarget) group.covariance().target();
  }

  private FourierLattice lattice(int[] probes, int effort) {
    return lattices.computeIfAbsent(
        new Fineness(Arrays.stream(probes).boxed().toList(), effort),
        absent ->
            FourierLattice.of(
                group.covariance().sites(), target(), probes, expansion.tolerance(), effort));
  }

  CandidateExpansion candidate(int[] probes, int effort) {
    JointCovariance covariance = group.covariance();
    List<Integer> closest = closestPair();
    SpectralField spectral =
        new SpectralField(
            group,
            target(),
            lattice(
                IntStream.concat(
                        Arrays.stream(probes), closest.stream().mapToInt(Integer::intValue))
                    .distinct()
                    .toArray(),
                effort),
            expansion,
            workspace);
    GaussianField field = spectral;
    if (spectral.hasDeficit()) {
      Matrix sameSite =
          Matrix.of(
              covariance.fields(),
              covariance.fields(),
              (f, g) ->
                  f == g || (target().isSeparable() && target().sameModel(f, g))
                      ? covariance.coefficient(f, g)
                      : 0);
      field =
          new WhiteNoiseField(
              spectral,
              CrossMatrix.nearestValid(sameSite),
              spectral::deficit,
              1,
              workspace.backend());
    }
    List<Double> shares = spectral.firstShares();
    Decomposition waves =
        new Decomposition(
            Decomposition.Solver.FFT,
            Expansion.Remainder.SAMPLE,
            shares.stream().map(share -> share * covariance.sites().elementCount()).toList(),
            shares.stream().mapToDouble(Double::doubleValue).sum(),
            List.of());
    return new CandidateExpansion(
        Expansion.Method.SPECTRAL,
        WhiteNoiseField.withNugget(field, covariance, workspace.backend()),
        waves,
        closest,
        spectral.errors(),
        spectral.bytes());
  }
}
