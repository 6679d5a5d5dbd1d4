package org.matfield.fields.expansion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.matfield.api.InputException;
import org.matfield.api.model.Measurement;
import org.matfield.fields.covariance.Covariance;
import org.matfield.numerics.Backend;
import org.matfield.numerics.Eigenpairs;
import org.matfield.numerics.Matrix;
import org.matfield.numerics.Ranking;
import org.matfield.numerics.Vectors;

/**
 * Conditions a group on its observations, all fields together: a draw becomes the kriged
 * observations, which are the same for every draw, plus whatever of the draw its own kriging does
 * not explain.
 */
public final class Kriging {
  /**
   * Below this share of the largest eigenvalue, a combination of observations is fixed by the
   * others.
   */
  private static final double SINGULAR = 1e-10;

  /**
   * So many standard deviations from what the model allows is a contradiction, and so many a
   * surprise.
   */
  private static final double IMPOSSIBLE = 10;

  private static final double UNLIKELY = 5;
  private static final int ERROR_LABEL = Integer.MIN_VALUE;

  private final FieldGroup group;
  private final List<Observation> observations;
  private final GaussianField field;
  private final Backend backend;
  private final Matrix inverse;
  private final List<String> warnings = new ArrayList<>();

  Kriging(FieldGroup group, GaussianField field, Backend backend) {
    this.group = group;
    this.observations = group.observations();
    this.field = field;
    this.backend = backend;
    int[] sites = observations.stream().mapToInt(Observation::site).toArray();
    List<Matrix> byField = covariances(sites);
    Eigenpairs spectrum =
        backend.eigenpairs(
            Matrix.of(
                sites.length,
                sites.length,
                (i, j) ->
                    byField.get(observations.get(j).field()).get(i, j)
                        + (i == j ? Math.pow(observations.get(i).std(), 2) : 0)));
    double[] values = spectrum.values();
    double floor = SINGULAR * Math.min(values[0], sites.length);
    checkAgreement(spectrum, floor);
    double[] reciprocals =
        Arrays.stream(values).map(value -> Math.abs(value) > floor ? 1 / value : 0).toArray();
    inverse =
        backend.multiply(
            spectrum.vectors().transposed().scaleColumns(reciprocals), spectrum.vectors());
  }

  /**
   * Refuses observations that the model could not have produced together; kriging them would
   * overshoot wildly.
   */
  private void checkAgreement(Eigenpairs spectrum, double floor) {
    double[] variances = spectrum.values();
    double[] surprises = new double[variances.length];
    backend.multiply(
        spectrum.vectors(),
        observations.stream().mapToDouble(Observation::value).toArray(),
        surprises);
    Arrays.setAll(
        surprises,
        k -> Math.abs(surprises[k]) / Math.sqrt(Math.max(Math.abs(variances[k]), floor)));
    int worst = Ranking.descending(surprises)[0];
    if (surprises[worst] <= UNLIKELY) {
      return;
    }
    int[] involved =
        Ranking.descending(Arrays.stream(spectrum.vectors().row(worst)).map(Math::abs).toArray());
    String which =
        Arrays.stream(involved)
            .limit(2)
            .sorted()
            .mapToObj(i -> describe(observations.get(i)))
            .collect(Collectors.joining(" and "));
    String remedy =
        " Check them, give their error in a std column, or use a shorter or rougher correlation or"
            + " a nugget.";
    if (surprises[worst] > IMPOSSIBLE) {
      throw InputException.atKey(
          "field." + group.names().get(observations.get(involved[0]).field()) + ".measurements",
          "the measurements contradict each other under this correlation, most of all "
              + which
              + "."
              + remedy);
    }
    warnings.add(
        String.format(
            Locale.ROOT,
            "The measurements lie %.1f standard deviations from what the model expects, most of all"
                + " %s, so the field may overshoot near them.%s",
            surprises[worst],
            which,
            remedy));
  }

  private String describe(Observation observation) {
    Measurement source = observation.source();
    return group.names().get(observation.field())
        + " = "
        + source.value()
        + " at ("
        + source.x()
        + ", "
        + source.y()
        + ", "
        + source.z()
        + ")";
  }

  /** What the user should know about the measurements. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * By field: the covariance of each observation, one a row, with that field at some sites, which
   * include theirs.
   */
  private List<Matrix> covariances(int[] sites) {
    List<Integer> places = Arrays.stream(sites).boxed().toList();
    GaussianField.Covariances drawn = null;
    List<Matrix> byField = new ArrayList<>();
    for (int f = 0; f < group.names().size(); f++) {
      Matrix rows = fromTarget(f, sites);
      for (int g = 0; g < group.names().size(); g++) {
        int[] open = leftOpen(f, g);
        if (open.length > 0) {
          drawn = drawn == null ? field.at(sites) : drawn;
          Matrix between = drawn.between(g, f);
          Arrays.stream(open)
              .forEach(
                  i -> rows.setRow(i, between.row(places.indexOf(observations.get(i).site()))));
        }
      }
      byField.add(rows);
    }
    return byField;
  }

  /** The observations of field g whose covariance with field f the target leaves to the method. */
  private int[] leftOpen(int f, int g) {
    return group.covariance().target().defines(f, g)
        ? new int[0]
        : IntStream.range(0, observations.size())
            .filter(i -> observations.get(i).field() == g)
            .toArray();
  }

  /**
   * The covariance of each observation with a field at some sites; zero where the target leaves it
   * open.
   */
  private Matrix fromTarget(int f, int[] sites) {
    Matrix rows = new Matrix(observations.size(), sites.length);
    Map<Integer, Covariance.Columns> columns = new HashMap<>();
    double[] row = new double[sites.length];
    for (int i = 0; i < observations.size(); i++) {
      Observation observation = observations.get(i);
      if (group.covariance().target().defines(f, observation.field())) {
        columns
            .computeIfAbsent(observation.field(), g -> group.covariance().columns(g, f, sites))
            .row(observation.site(), row);
        rows.setRow(i, row);
      }
    }
    return rows;
  }

  /**
   * By field: each observation's kriging weight, one a row, for that field at some sites, which
   * include theirs.
   */
  List<Matrix> weights(int[] sites) {
    return covariances(sites).stream().map(rows -> backend.multiply(inverse, rows)).toList();
  }

  /** The conditional mean, by field and site. */
  public double[][] mean() {
    double[][][] mean = new double[group.names().size()][1][group.covariance().sites().size()];
    addKriged(Matrix.of(1, observations.size(), (row, i) -> observations.get(i).value()), mean);
    return Arrays.stream(mean).map(draws -> draws[0]).toArray(double[][]::new);
  }

  /** Turns draws, by field, draw and site, into fluctuations about the conditional mean. */
  public void condition(double[][][] draws, Noise noise) {
    Matrix observed = new Matrix(draws[0].length, observations.size());
    for (int draw = 0; draw < observed.rows(); draw++) {
      double[] errors = noise.normals(draw, ERROR_LABEL, observations.size());
      for (int i = 0; i < errors.length; i++) {
        Observation observation = observations.get(i);
        observed.set(
            draw,
            i,
            -draws[observation.field()][draw][observation.site()] - observation.std() * errors[i]);
      }
    }
    addKriged(observed, draws);
  }

  private void addKriged(Matrix observed, double[][][] draws) {
    Matrix weights = backend.multiply(observed, inverse);
    for (int f = 0; f < draws.length; f++) {
      int kriged = f;
      double[][] values = draws[f];
      backend
          .parallel()
          .forEachTile(
              values[0].length,
              512,
              (from, count) -> {
                Matrix tile =
                    backend
                        .serial()
                        .multiply(
                            weights,
                            fromTarget(kriged, IntStream.range(from, from + count).toArray()));
                for (int draw = 0; draw < values.length; draw++) {
                  for (int i = 0; i < count; i++) {
                    values[draw][from + i] += tile.get(draw, i);
                  }
                }
              });
      for (int g = 0; g < draws.length; g++) {
        int[] open = leftOpen(f, g);
        if (open.length > 0) {
          double[][] more =
              field.covarianceTimes(
                  f,
                  g,
                  Arrays.stream(open).map(i -> observations.get(i).site()).toArray(),
                  weights.select(open));
          for (int draw = 0; draw < values.length; draw++) {
            values[draw] =
                Vectors.mix(new double[] {1, 1}, new double[][] {values[draw], more[draw]});
          }
        }
      }
    }
  }
}
