package org.matfield.fields.expansion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.matfield.api.InputException;
import org.matfield.fields.factor.Workspace;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Points;
import org.matfield.numerics.RandomStream;

/**
 * Conditions a group's candidate expansions on its observations, if it has any, and measures their
 * errors.
 */
public final class Conditioning {
  /** Kriging is dense up to so many observations. */
  private static final int DENSE_UP_TO = 3000;

  private static final int MOST_EFFORT = 3;
  private static final int MEAN_PROBES = 24;

  /**
   * The elements farthest from any reading are the worst, and may be off by three times as much as
   * the rest.
   */
  private static final int REMOTE_PROBES = 4;

  /**
   * Of many observations, so many clusters of so many stand for all when the expansion's error is
   * measured.
   */
  private static final int CLUSTERS = 10;

  private static final int CLUSTER = 10;

  private final FieldGroup group;
  private final Backend backend;

  /** The group with the observations on which errors are measured. */
  private final FieldGroup probed;

  private final Optional<SparseWeights> sparse;
  private final List<String> warnings = new ArrayList<>();

  /** Does the work that all candidates share. */
  public Conditioning(FieldGroup group, double tolerance, Workspace workspace) {
    this.group = group;
    backend = workspace.backend();
    if (group.observations().size() <= DENSE_UP_TO) {
      probed = group;
      sparse = Optional.empty();
      return;
    }
    ObservationSearch readings = new ObservationSearch(group, workspace.parallel());
    sparse = Optional.of(weights(readings, tolerance, workspace));
    workspace.hold(sparse.get().bytes());
    List<Observation> chosen =
        IntStream.range(0, CLUSTERS)
            .map(k -> (int) (RandomStream.jitter(k) * readings.size()))
            .flatMap(
                rank -> {
                  Observation centre = readings.observations.get(rank);
                  return Arrays.stream(
                          readings.near(
                              centre.field(),
                              readings.positions(centre.field(), new int[] {centre.site()}),
                              0,
                              readings.size(),
                              readings.size(),
                              1))
                      .boxed()
                      .sorted(
                          Comparator.comparingDouble(
                              other -> distance(centre, readings.observations.get(other))))
                      .limit(CLUSTER)
                      .mapToInt(Integer::intValue);
                })
            .distinct()
            .mapToObj(readings.observations::get)
            .toList();
    probed =
        new FieldGroup(
            group.names(), group.crosses(), group.covariance(), chosen, group.localSeries());
  }

  private static double distance(Observation a, Observation b) {
    return Math.abs(a.source().x() - b.source().x())
        + Math.abs(a.source().y() - b.source().y())
        + Math.abs(a.source().z() - b.source().z());
  }

  /** The cheapest weights whose conditional mean is within the tolerance, or else the best. */
  private SparseWeights weights(ObservationSearch readings, double tolerance, Workspace workspace) {
    int elements = group.covariance().sites().elementCount();
    int[] probes =
        IntStream.range(0, MEAN_PROBES)
            .map(k -> (int) ((k + RandomStream.jitter(k)) / MEAN_PROBES * elements))
            .distinct()
            .toArray();
    Points positions = readings.positions(0, IntStream.range(0, elements).toArray());
    int[] remote = readings.farthest(positions, REMOTE_PROBES);
    SparseWeights best = new SparseWeights(group, readings, 1, workspace);
    warnings.addAll(best.checkAgreement());
    double error = Math.max(best.meanError(probes, backend), best.meanError(remote, backend) / 3);
    for (int effort = 2; effort <= MOST_EFFORT && error > tolerance; effort++) {
      SparseWeights more = new SparseWeights(group, readings, effort, workspace);
      double less = Math.max(more.meanError(probes, backend), more.meanError(remote, backend) / 3);
      if (less >= error) {
        break;
      }
      best = more;
      error = less;
    }
    String remedy =
        " Give the measurements' error in a std column, use a rougher correlation or a larger"
            + " nugget, or average them down to "
            + DENSE_UP_TO
            + ".";
    if (error > 1) {
      throw InputException.atKey(
          "field." + group.names().get(group.observations().get(0).field()) + ".measurements",
          "so many measurements cannot be kriged stably under a correlation as smooth as this."
              + remedy);
    }
    if (error > tolerance) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Away from the measurements, the mean of %s is off by about %.2g standard deviations,"
                  + " which is more than the tolerance.%s",
              String.join(", ", group.names()),
              error,
              remedy));
    }
    return best;
  }

  /** The sites of observations that must be among the probes. */
  public List<Integer> probes() {
    return probed.observations().stream().map(Observation::site).toList();
  }

  /** Conditions a candidate and measures it on probe sites, ascending. */
  public ExpandedGroup apply(CandidateExpansion candidate, int[] probes) {
    DenseKriging dense =
        probed.observations().isEmpty()
            ? null
            : new DenseKriging(probed, candidate.field(), sparse.isEmpty(), backend);
    return new ExpandedGroup(
        candidate,
        sparse
            .<Kriging>map(
                weights -> new SparseKriging(group, candidate.field(), weights, warnings, backend))
            .or(() -> Optional.ofNullable(dense)),
        CorrelationError.of(probed, candidate.field(), dense, probes, backend));
  }
}
