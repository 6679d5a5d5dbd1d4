package org.matfield.fields.spectral;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.matfield.api.mesh.Grid;
import org.matfield.fields.correlation.Kernel;
import org.matfield.fields.covariance.Sites;
import org.matfield.fields.covariance.StationaryTarget;
import org.matfield.numerics.Hartley;
import org.matfield.numerics.Parallel;
import org.matfield.numerics.Points;

/**
 * A periodic lattice of points that covers a group's sites, with room against wrap-around unless
 * the field is to repeat.
 */
public final class FourierLattice {
  /** Whether the first sites are the nodes of a {@link Grid} that coincide with the lattice's. */
  final boolean aligned;

  private final Sites sites;

  /**
   * A unit vector for each axis, and along it the first node's position, the step, and the number
   * of nodes.
   */
  private final double[][] axes;

  private final double[] starts = new double[3];
  private final double[] steps;
  private final long[] counts = new long[3];

  private FourierLattice(
      Sites sites,
      StationaryTarget target,
      double[][] axes,
      double[] steps,
      boolean aligned,
      double tolerance) {
    this.sites = sites;
    this.axes = axes;
    this.steps = steps;
    this.aligned = aligned;
    for (int axis = 0; axis < 3; axis++) {
      double[] ends = sites.extent(axes[axis]);
      double period = target.period(axis);
      starts[axis] = aligned ? 0 : ends[0];
      if (Double.isInfinite(steps[axis])
          || (ends[1] - ends[0] <= 1e-9 * steps[axis] && !target.isShiftedAlong(axes[axis]))) {
        counts[axis] = 1;
      } else if (period > 0) {
        counts[axis] =
            aligned
                ? Math.round(period / steps[axis])
                : Hartley.fastCount((long) Math.min(Math.ceil(period / steps[axis]), 1e9));
        steps[axis] = period / (double) counts[axis];
      } else {
        double range = target.range(axes[axis], tolerance / 8);
        double span = Math.max(ends[1] - ends[0], range) + range;
        counts[axis] =
            Hartley.fastCount(
                (long) Math.min(Math.ceil(span / steps[axis]) + (aligned ? 1 : 4), 1e9));
      }
    }
  }

  /**
   * The cheapest lattice that should meet a tolerance: a grid's own points, or a lattice to
   * interpolate from.
   *
   * @param probes sites that include close pairs
   * @param effort 0 for what usually does, and more for finer and wider lattices
   */
  public static FourierLattice of(
      Sites sites, StationaryTarget target, int[] probes, double tolerance, int effort) {
    boolean periodic = IntStream.range(0, 3).anyMatch(axis -> target.period(axis) > 0);
    double[][] straight = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    double[][] axes =
        periodic
            ? straight
            : IntStream.range(0, 3).mapToObj(target.kernel(0)::axis).toArray(double[][]::new);
    double wrapping = tolerance / Math.pow(3, effort);
    LatticeResolution resolution = new LatticeResolution(target, sites.at(probes), tolerance / 4);
    FourierLattice fitted =
        new FourierLattice(
            sites,
            target,
            axes,
            Arrays.stream(axes)
                .mapToDouble(axis -> resolution.stepAlong(axis) * Math.pow(0.7, effort))
                .toArray(),
            false,
            wrapping);
    if (!(sites.mesh() instanceof Grid grid)) {
      return fitted;
    }
    double[] spacing =
        IntStream.range(0, 3)
            .mapToDouble(
                axis -> {
                  double step = resolution.stepAlong(straight[axis]);
                  return axis < grid.dimension() && Double.isFinite(step)
                      ? grid.spacing(axis)
                      : step;
                })
            .toArray();
    FourierLattice own = new FourierLattice(sites, target, straight, spacing, true, wrapping);
    if (effort > 0 && !periodic && sites.size() > sites.elementCount()) {
      return fitted; // A measurement between a grid's points may need a finer lattice than the
      // grid.
    }
    // Interpolating a site costs about as much as transforming two nodes.
    return periodic || own.size() <= fitted.size() + 2.0 * sites.size() ? own : fitted;
  }

  /** The number of nodes, which may be far too many for an array. */
  public double size() {
    return (double) counts[0] * (double) counts[1] * (double) counts[2];
  }

  /** The number of nodes along each axis. */
  int[] counts() {
    return Arrays.stream(counts).mapToInt(Math::toIntExact).toArray();
  }

  /** A site's position along an axis, in steps from the first node. */
  double position(int site, int axis) {
    double[] unit = axes[axis];
    return counts[axis] == 1
        ? 0
        : (unit[0] * sites.coordinate(site, 0)
                + unit[1] * sites.coordinate(site, 1)
                + unit[2] * sites.coordinate(site, 2)
                - starts[axis])
            / steps[axis];
  }

  /**
   * The properties' target correlation at each lag from the first field to the second, taken the
   * shorter way round.
   */
  double[] correlations(StationaryTarget target, int first, int second, Parallel parallel) {
    int[] n = counts();
    double[][] lags = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      int a = axis;
      double shift =
          IntStream.range(0, 3).mapToDouble(i -> axes[a][i] * target.shift(first, second, i)).sum();
      lags[axis] =
          IntStream.range(0, n[a])
              .mapToDouble(
                  i ->
                      n[a] == 1
                          ? -shift
                          : Math.IEEEremainder(i * steps[a] - shift, n[a] * steps[a]))
              .toArray();
    }
    Kernel kernel = target.kernel(first);
    Points line = kernel.scaled(Points.of(n[2], (k, i) -> lags[2][k] * axes[2][i]));
    double factor = target.coefficient(first, second) * (1 - kernel.nugget());
    double[] values = new double[n[0] * n[1] * n[2]];
    parallel.forEachTile(
        n[0] * n[1],
        1 + 16_384 / n[2],
        (from, count) -> {
          double[] row = new double[n[2]];
          for (int r = from; r < from + count; r++) {
            double u = -lags[0][r / n[1]];
            double v = -lags[1][r % n[1]];
            kernel.correlations(
                u * axes[0][0] + v * axes[1][0],
                u * axes[0][1] + v * axes[1][1],
                u * axes[0][2] + v * axes[1][2],
                line,
                row);
            for (int k = 0; k < row.length; k++) {
              values[r * row.length + k] = factor * row[k];
            }
          }
        });
    return values;
  }
}
