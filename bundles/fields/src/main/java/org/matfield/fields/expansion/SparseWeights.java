package org.matfield.fields.expansion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.matfield.fields.covariance.Covariance;
import org.matfield.fields.covariance.JointCovariance;
import org.matfield.fields.covariance.StationaryTarget;
import org.matfield.fields.factor.Workspace;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.Points;
import org.matfield.numerics.SmallCholesky;
import org.matfield.numerics.Vectors;

/**
 * Kriging in time and memory near linear. Conjugate gradients on Vecchia's model of the readings
 * take their noise off, and {@link KrigingTiles} carry what is left to the elements.
 */
final class SparseWeights {
  static final int LANES = Autoregression.LANES;

  private static final int MOST_ITERATIONS = 300;

  final ObservationSearch readings;
  private final FieldGroup group;
  private final JointCovariance continuous;
  private final int effort;
  private final int[][] neighbours;

  /** Of the readings as they are, and without their noise. */
  private final Autoregression noisy;

  private final Autoregression latent;
  private final boolean exact;

  /** By site: the ranks of its readings. */
  private final Map<Integer, List<Integer>> atSite;

  private final List<KrigingTiles> tiles;

  /** Weights from more neighbours for a higher effort, from 1. */
  SparseWeights(FieldGroup group, ObservationSearch readings, int effort, Workspace workspace) {
    this.group = group;
    this.readings = readings;
    this.effort = effort;
    continuous = group.covariance().withoutNugget();
    int size = readings.size();
    workspace.require(
        effort * (1200.0 * size + 80.0 * continuous.fields() * continuous.sites().elementCount()),
        "Conditioning on " + size + " measurements",
        "use fewer measurements or elements");
    atSite =
        IntStream.range(0, size)
            .boxed()
            .collect(Collectors.groupingBy(rank -> readings.observations.get(rank).site()));
    exact = IntStream.range(0, size).allMatch(rank -> readings.noise(rank, rank) == 0);
    neighbours = new int[size][];
    workspace
        .parallel()
        .forEachTile(
            size,
            512,
            (from, count) -> {
              for (int rank = from; rank < from + count; rank++) {
                Observation own = readings.observations.get(rank);
                neighbours[rank] =
                    readings.near(
                        own.field(),
                        readings.positions(own.field(), new int[] {own.site()}),
                        0,
                        rank,
                        0,
                        effort);
              }
            });
    latent = new Autoregression(neighbours, () -> ofReadings(false), workspace);
    noisy = exact ? latent : new Autoregression(neighbours, () -> ofReadings(true), workspace);
    tiles =
        IntStream.range(0, continuous.fields())
            .mapToObj(
                field ->
                    new KrigingTiles(
                        readings, field, continuous.sites().elementCount(), effort, workspace))
            .toList();
  }

  private IntFunction<double[]> ofReadings(boolean withNoise) {
    SmallCholesky solver = new SmallCholesky();
    return rank -> {
      int[] ranks = withLast(neighbours[rank], rank);
      readings.load(solver, readings.indices(ranks), withNoise ? ranks : new int[0], 0);
      return solver.regressLast();
    };
  }

  private static int[] withLast(int[] others, int last) {
    int[] all = Arrays.copyOf(others, others.length + 1);
    all[others.length] = last;
    return all;
  }

  /**
   * Solves for the weights α with which the readings' covariance gives some values, by rank and
   * lane.
   *
   * @param open adds to its second argument the product of its first with any part of the
   *     covariance that the target leaves open
   */
  double[] solve(double[] values, Optional<BiConsumer<double[], double[]>> open) {
    double[] direction = values.clone();
    noisy.timesPrecision(direction);
    if (exact && open.isEmpty()) {
      return direction;
    }
    double[] weights = new double[values.length];
    double[] residual = values.clone();
    double[] size = dots(residual, direction);
    double[] start = size;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] before = size;
      // Each lane stops by itself, so that a draw does not depend on the others of its block.
      boolean[] active = new boolean[LANES];
      boolean any = false;
      for (int lane = 0; lane < LANES; lane++) {
        active[lane] = size[lane] > 1e-9 * start[lane];
        any |= active[lane];
      }
      if (!any) {
        break;
      }
      double[] product = direction.clone();
      latent.timesCovariance(product);
      addNoise(1, direction, product);
      open.ifPresent(part -> part.accept(direction, product));
      double[] curvature = dots(direction, product);
      double[] steps = new double[LANES];
      Arrays.setAll(steps, lane -> active[lane] ? before[lane] / curvature[lane] : 0);
      for (int i = 0; i < values.length; i++) {
        weights[i] += steps[i % LANES] * direction[i];
        residual[i] -= steps[i % LANES] * product[i];
        product[i] = residual[i];
      }
      noisy.timesPrecision(product);
      size = dots(residual, product);
      for (int i = 0; i < values.length; i++) {
        direction[i] =
            product[i]
                + (active[i % LANES] ? size[i % LANES] / before[i % LANES] * direction[i] : 0);
      }
    }
    return weights;
  }

  private static double[] dots(double[] a, double[] b) {
    double[] sums = new double[LANES];
    for (int i = 0; i < a.length; i++) {
      sums[i % LANES] += a[i] * b[i];
    }
    return sums;
  }

  /** Adds a multiple of the product of the noise's covariance with some weights. */
  void addNoise(double sign, double[] weights, double[] into) {
    for (List<Integer> ranks : atSite.values()) {
      for (int a : ranks) {
        for (int b : ranks) {
          double noise = sign * readings.noise(a, b);
          for (int lane = 0; lane < LANES; lane++) {
            into[LANES * a + lane] += noise * weights[LANES * b + lane];
          }
        }
      }
    }
  }

  /**
   * Adds the kriging of some readings to a field's draws.
   *
   * @param values for each draw, by rank: the readings less their noise
   * @param weights their α
   */
  void addKriged(int field, Matrix values, Matrix weights, double[][] draws, Backend backend) {
    int[] own =
        IntStream.range(0, readings.size())
            .filter(rank -> readings.observations.get(rank).field() == field)
            .toArray();
    Matrix measured =
        Matrix.of(
            draws.length,
            own.length,
            (draw, k) ->
                draws[draw][readings.observations.get(own[k]).site()] + values.get(draw, own[k]));
    tiles.get(field).addKriged(values, draws, backend);
    for (int draw = 0; draw < draws.length; draw++) {
      // Where the field was measured, not even the jitter may move it.
      for (int k = 0; k < own.length; k++) {
        draws[draw][readings.observations.get(own[k]).site()] = measured.get(draw, k);
      }
      for (int rank = 0; rank < readings.size(); rank++) {
        Observation reading = readings.observations.get(rank);
        draws[draw][reading.site()] +=
            continuous.nugget(field, reading.field()) * weights.get(draw, rank);
      }
    }
  }

  /** The measured values, in the first lane. */
  private double[] measured() {
    double[] values = new double[LANES * readings.size()];
    IntStream.range(0, readings.size())
        .forEach(rank -> values[LANES * rank] = readings.observations.get(rank).value());
    return values;
  }

  /** Checks the reading that its neighbours predict worst, and returns any warning. */
  List<String> checkAgreement() {
    double[] noises = measured();
    noisy.whiten(noises);
    int worst =
        IntStream.range(0, readings.size())
            .boxed()
            .max(Comparator.comparingDouble(rank -> Math.abs(noises[LANES * rank])))
            .orElseThrow();
    int[] ranks = withLast(neighbours[worst], worst);
    SmallCholesky among = new SmallCholesky();
    readings.load(among, readings.indices(ranks), ranks, 0);
    boolean rough =
        continuous.target() instanceof StationaryTarget stationary
            && !stationary.kernel(readings.observations.get(worst).field()).isSmooth();
    return Disagreement.check(
        group,
        Arrays.stream(ranks).mapToObj(readings.observations::get).toList(),
        Matrix.of(ranks.length, ranks.length, (i, j) -> among.row(Math.min(i, j))[Math.max(i, j)]),
        Arrays.stream(ranks).mapToDouble(rank -> rank == worst ? 1 : 0).toArray(),
        Math.abs(noises[LANES * worst]),
        !rough || noisy.std(worst) < 0.01);
  }

  /**
   * The root-mean-square error of the conditional mean on some elements, in standard deviations,
   * for the field where it is largest. For any weights α, exact kriging of values d is the
   * covariance times α, plus the kriging of the residual d − K·α. Both products are taken exactly,
   * and only the small residual is kriged locally.
   */
  double meanError(int[] probes, Backend backend) {
    double[] values = measured();
    double[] weights = solve(values, Optional.empty());
    addNoise(-1, weights, values);
    int size = readings.size();
    Matrix clean = Matrix.of(1, size, (draw, rank) -> values[LANES * rank]);
    double[] alpha = IntStream.range(0, size).mapToDouble(rank -> weights[LANES * rank]).toArray();
    int[] all = readings.indices(IntStream.range(0, size).toArray());
    Map<Integer, Double> products = new ConcurrentHashMap<>();
    double worst = 0;
    for (int f = 0; f < continuous.fields(); f++) {
      int field = f;
      double[][] mean = new double[1][continuous.sites().size()];
      tiles.get(field).addKriged(clean, mean, backend);
      double[] errors = new double[probes.length];
      Points positions = readings.positions(field, probes);
      backend
          .parallel()
          .forEach(
              probes.length,
              p -> {
                Covariance.Columns columns = readings.continuous().columns(all);
                double[] row = new double[size];
                IntToDoubleFunction product =
                    index -> {
                      Double known = products.get(index);
                      if (known == null) {
                        columns.row(index, row);
                        known = Vectors.dot(row, alpha);
                        products.put(index, known);
                      }
                      return known;
                    };
                int[] near = readings.near(field, positions, p, size, 0, effort + 1);
                int probe = readings.index(field, probes[p]);
                SmallCholesky solver = new SmallCholesky();
                readings.load(solver, withLast(readings.indices(near), probe), near, 0);
                double[] local = solver.regressLast();
                errors[p] = product.applyAsDouble(probe) - mean[0][probes[p]];
                for (int k = 0; k < near.length; k++) {
                  errors[p] +=
                      local[k]
                          * (clean.get(0, near[k])
                              - ObservationSearch.JITTER * alpha[near[k]]
                              - product.applyAsDouble(all[near[k]]));
                }
              });
      worst = Math.max(worst, Vectors.norm(errors) / Math.sqrt(errors.length));
    }
    return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
  }

  long bytes() {
    return latent.bytes()
        + (exact ? 0 : noisy.bytes())
        + tiles.stream().mapToLong(KrigingTiles::bytes).sum();
  }
}
