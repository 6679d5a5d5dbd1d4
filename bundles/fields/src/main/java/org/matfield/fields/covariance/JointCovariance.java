package org.matfield.fields.covariance;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.matfield.fields.marginal.Nataf;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.Parallel;
import org.matfield.numerics.Points;

/**
 * The covariance of a group's underlying Gaussian fields between sites: the target, corrected by
 * Nataf and perhaps averaged.
 */
public final class JointCovariance {
  private final Sites sites;
  private final TargetCorrelation target;
  private final Nataf[][] corrections;
  private final int order;
  private final boolean withNugget;
  private final Matrix nuggets;

  /**
   * By field: batches that no thread is using, which still know the elements that they met last.
   */
  private final List<Queue<RoughAverages>> idle;

  /** For quicker averages. */
  private final @Nullable ElementMoments moments;

  /**
   * A covariance that includes the nugget.
   *
   * @param corrections one for each pair of fields; fields with the same correction of themselves
   *     share an object
   * @param order Gauss points along each axis of an element; 1 for its centroid
   */
  public JointCovariance(Sites sites, TargetCorrelation target, Nataf[][] corrections, int order) {
    this(sites, target, corrections, order, true, null);
  }

  private JointCovariance(
      Sites sites,
      TargetCorrelation target,
      Nataf[][] corrections,
      int order,
      boolean withNugget,
      @Nullable ElementMoments moments) {
    this.moments = moments;
    idle =
        Stream.<Queue<RoughAverages>>generate(ConcurrentLinkedQueue::new)
            .limit(target.fields())
            .toList();
    this.sites = sites;
    this.target = target;
    this.corrections = corrections;
    this.order = order;
    this.withNugget = withNugget;
    nuggets = Matrix.of(target.fields(), target.fields(), this::lostAtAnyDistance);
  }

  /** The part that is continuous in space. */
  public JointCovariance withoutNugget() {
    return new JointCovariance(sites, target, corrections, order, false, moments);
  }

  /** The same with another number of Gauss points. */
  JointCovariance withOrder(int points) {
    return new JointCovariance(sites, target, corrections, points, withNugget, moments);
  }

  /** The same without Nataf's correction: the properties' own target. */
  public JointCovariance uncorrected() {
    Nataf[][] none = new Nataf[fields()][fields()];
    Arrays.stream(none).forEach(row -> Arrays.fill(row, Nataf.IDENTITY));
    return Arrays.deepEquals(none, corrections)
        ? this
        : new JointCovariance(sites, target, none, order, withNugget, moments);
  }

  /** The sites. */
  public Sites sites() {
    return sites;
  }

  /** The target. */
  public TargetCorrelation target() {
    return target;
  }

  /** The number of fields. */
  public int fields() {
    return target.fields();
  }

  /** Whether an element's value is an average. */
  public boolean isAveraged() {
    return order > 1;
  }

  /** The correction for a pair of fields. */
  public Nataf correction(int first, int second) {
    return corrections[first][second];
  }

  /** Whether two fields have the same covariance with themselves. */
  public boolean alike(int first, int second) {
    return target.sameModel(first, second)
        && corrections[first][first].equals(corrections[second][second]);
  }

  /** The covariance of two fields at one point. */
  public double coefficient(int first, int second) {
    double whole =
        first == second
            ? 1
            : corrections[first][second].toGaussian(target.coefficient(first, second));
    return withNugget ? whole : whole - nugget(first, second);
  }

  /** The part of the covariance at one site that is lost at any other. */
  public double nugget(int first, int second) {
    return nuggets.get(first, second);
  }

  private double lostAtAnyDistance(int first, int second) {
    double lost = target.nugget(first, second);
    double whole = target.coefficient(first, second);
    Nataf nataf = corrections[first][second];
    return lost == 0 ? 0 : nataf.toGaussian(whole) - nataf.toGaussian(whole - lost);
  }

  /** A field's variance at a site. */
  public double variance(int field, int site) {
    if (!isAveraged()) {
      return coefficient(field, field);
    }
    double[] entry = new double[1];
    columns(field, field, new int[] {site}).row(site, entry);
    return entry[0];
  }

  /** The covariance of the first field at any site with the second at the given ones. */
  public Covariance.Columns columns(int first, int second, int[] chosen) {
    if (isAveraged()) {
      return averages(first, second)
          .<Covariance.Columns>map(
              pairs ->
                  (site, into) -> {
                    for (int other : chosen) {
                      pairs.add(site, other);
                    }
                    pairs.store(into);
                  })
          .orElseGet(() -> averagedColumns(first, second, chosen));
    }

    TargetCorrelation.PointRow row = target.row(first, second, sites.at(chosen));
    double nugget = withNugget ? nuggets.get(first, second) : 0;
    return (site, into) -> {
      row.from(
          sites.coordinate(site, 0), sites.coordinate(site, 1), sites.coordinate(site, 2), into);
      corrections[first][second].toGaussian(into, chosen.length);
      for (int i = 0; nugget != 0 && i < chosen.length; i++) {
        into[i] += chosen[i] == site ? nugget : 0;
      }
    };
  }

  /**
   * Does {@link Covariance#among} for one field in a single long loop, which the JIT can vectorise,
   * if the field allows.
   */
  boolean amongAtOnce(int field, int[] chosen, double[] into) {
    Optional<RoughAverages> pairs =
        isAveraged()
            ? Optional.ofNullable(idle.get(field).poll()).or(() -> averages(field, field))
            : Optional.empty();
    if (pairs.isPresent()) {
      for (int i = 0; i < chosen.length; i++) {
        for (int k = 0; k <= i; k++) {
          pairs.get().add(chosen[i], chosen[k]);
        }
      }
      pairs.get().store(into);
      idle.get(field).add(pairs.get());
      return true;
    }
    if (withNugget
        || isAveraged()
        || !(target instanceof StationaryTarget stationary)
        || stationary.isPeriodic()) {
      return false;
    }
    stationary.kernel(field).among(sites.at(chosen), into);
    corrections[field][field].toGaussian(into, chosen.length * (chosen.length + 1) / 2);
    return true;
  }

  /**
   * A smooth covariance is so nearly singular that all its entries need one rule. A rough one can
   * do with less.
   */
  private Optional<RoughAverages> averages(int first, int second) {
    return moments == null || !isRough(first)
        ? Optional.empty()
        : Optional.of(
            new RoughAverages(
                moments,
                (StationaryTarget) target,
                first,
                second,
                corrections[first][second],
                order));
  }

  /** The covariance of averages over the elements, by so many Gauss points along each axis. */
  public JointCovariance averaged(int points, Parallel parallel) {
    return new JointCovariance(
        sites,
        target,
        corrections,
        points,
        withNugget,
        points > 1 && IntStream.range(0, fields()).anyMatch(this::isRough)
            ? new ElementMoments(sites, parallel)
            : null);
  }

  private Covariance.Columns averagedColumns(int first, int second, int[] chosen) {
    List<double[]> rules =
        Arrays.stream(chosen).mapToObj(site -> sites.quadrature(site, order)).toList();
    double[] all = rules.stream().flatMapToDouble(Arrays::stream).toArray();
    TargetCorrelation.PointRow row =
        target.row(first, second, Points.of(all.length / 4, (i, axis) -> all[4 * i + axis]));
    double[] entries = new double[all.length / 4];
    double[] sums = new double[entries.length];
    return (site, into) -> {
      double[] rule = sites.quadrature(site, order);
      Arrays.fill(sums, 0);
      for (int q = 0; q < rule.length; q += 4) {
        row.from(rule[q], rule[q + 1], rule[q + 2], entries);
        corrections[first][second].toGaussian(entries, entries.length);
        double weight = rule[q + 3];
        for (int i = 0; i < entries.length; i++) {
          sums[i] += weight * entries[i];
        }
      }
      for (int column = 0, i = 0; column < chosen.length; column++) {
        into[column] = 0;
        for (int end = i + rules.get(column).length / 4; i < end; i++) {
          into[column] += all[4 * i + 3] * sums[i];
        }
      }
    };
  }

  /** The matrix of one field. */
  public Covariance of(int field) {
    return new StackedCovariance(this, new int[] {field});
  }

  /** Yamazaki and Shinozuka's block matrix of all the fields (1990, equation 13). */
  public Covariance stacked() {
    return new StackedCovariance(this, IntStream.range(0, fields()).toArray());
  }

  boolean isRough(int field) {
    return target instanceof StationaryTarget stationary && !stationary.kernel(field).isSmooth();
  }
}
