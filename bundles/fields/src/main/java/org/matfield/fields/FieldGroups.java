package org.matfield.fields;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.matfield.api.InputException;
import org.matfield.api.mesh.Grid;
import org.matfield.api.mesh.Mesh;
import org.matfield.api.model.Cross;
import org.matfield.api.model.Expansion;
import org.matfield.api.model.FieldModel;
import org.matfield.api.model.Spectral;
import org.matfield.fields.covariance.CrossMatrix;
import org.matfield.fields.covariance.FunctionTarget;
import org.matfield.fields.covariance.JointCovariance;
import org.matfield.fields.covariance.Sites;
import org.matfield.fields.covariance.StationaryTarget;
import org.matfield.fields.covariance.TargetCorrelation;
import org.matfield.fields.expansion.FieldGroup;
import org.matfield.fields.marginal.HermiteSeries;
import org.matfield.fields.marginal.Nataf;
import org.matfield.numerics.Matrix;

/**
 * Builds the Gaussian covariance of fields that are tied together, and refuses targets that none
 * can give.
 */
final class FieldGroups {
  private FieldGroups() {}

  /**
   * A group.
   *
   * @param members its fields' places in the model
   */
  static FieldGroup of(
      ResolvedModel resolved, List<Integer> members, List<TranslationField> properties, Mesh mesh) {
    FieldModel model = resolved.model();
    BitSet covered = new BitSet();
    properties.forEach(property -> covered.or(property.covered()));
    int[] elements = covered.stream().toArray();
    Observations observations =
        new Observations(
            properties,
            f -> model.covariance().isEmpty() && resolved.kernel(members.get(f)).nugget() > 0,
            mesh,
            elements,
            model.expansion().values() == Expansion.Values.AVERAGE);
    Sites sites = new Sites(mesh, elements, observations.extraSites, model.expansion().weights());
    List<String> names = properties.stream().map(property -> property.field.name()).toList();
    List<Cross> crosses =
        model.crosses().stream()
            .filter(cross -> cross.coefficient() != 0 && names.contains(cross.first()))
            .toList();
    TargetCorrelation target =
        model
            .covariance()
            .<TargetCorrelation>map(function -> new FunctionTarget(function, names, sites))
            .orElseGet(() -> stationary(resolved, members, names, crosses, mesh));
    Nataf[][] corrections = corrections(properties, target);
    if (model.covariance().isEmpty()) {
      checkAttainable(names, crosses, target, corrections, model.expansion().tolerance());
    }
    return new FieldGroup(
        names,
        crosses,
        new JointCovariance(sites, target, corrections, 1),
        observations.all,
        properties.stream().map(property -> property.seriesAt(sites)).toList());
  }

  private static TargetCorrelation stationary(
      ResolvedModel resolved,
      List<Integer> members,
      List<String> names,
      List<Cross> crosses,
      Mesh mesh) {
    int n = members.size();
    double[][][] shifts = new double[n][n][3];
    for (Cross cross : crosses) {
      for (int axis = 0; axis < cross.shift().size(); axis++) {
        shifts[names.indexOf(cross.first())][names.indexOf(cross.second())][axis] =
            cross.shift().get(axis);
        shifts[names.indexOf(cross.second())][names.indexOf(cross.first())][axis] =
            -cross.shift().get(axis);
      }
    }
    return new StationaryTarget(
        members.stream().map(resolved::kernel).toList(),
        Matrix.of(n, n, (f, g) -> resolved.coefficient(members.get(f), members.get(g))),
        shifts,
        resolved.model().expansion().spectral().filter(Spectral::periodic).isPresent()
            ? periods(mesh)
            : new double[3]);
  }

  /** The sides of the box around a mesh's elements. */
  private static double[] periods(Mesh mesh) {
    return IntStream.range(0, 3)
        .mapToDouble(
            axis -> {
              if (mesh instanceof Grid grid) {
                return axis < grid.dimension() ? grid.count(axis) * grid.spacing(axis) : 0;
              }
              DoubleSummaryStatistics ends =
                  IntStream.range(0, mesh.size())
                      .flatMap(
                          element ->
                              IntStream.range(0, mesh.nodeCount(element))
                                  .map(k -> mesh.node(element, k)))
                      .mapToDouble(node -> mesh.coordinate(node, axis))
                      .summaryStatistics();
              return ends.getMax() - ends.getMin();
            })
        .toArray();
  }

  private static Nataf[][] corrections(
      List<TranslationField> properties, TargetCorrelation target) {
    List<HermiteSeries> series = properties.stream().map(TranslationField::series).toList();
    Nataf[][] corrections = new Nataf[series.size()][series.size()];
    for (int f = 0; f < series.size(); f++) {
      HermiteSeries own = series.get(f);
      int twin =
          IntStream.rangeClosed(0, f)
              .filter(g -> series.get(g).hasShapeOf(own))
              .findFirst()
              .orElse(f);
      corrections[f][f] = twin < f ? corrections[twin][twin] : Nataf.between(own, own, 1);
      for (int g = 0; g < f; g++) {
        corrections[f][g] =
            target.coefficient(f, g) == 0
                ? Nataf.IDENTITY
                : Nataf.between(own, series.get(g), target.coefficient(f, g));
        corrections[g][f] = corrections[f][g];
      }
    }
    return corrections;
  }

  private static void checkAttainable(
      List<String> names,
      List<Cross> crosses,
      TargetCorrelation target,
      Nataf[][] corrections,
      double tolerance) {
    for (Cross cross : crosses) {
      Nataf nataf = corrections[names.indexOf(cross.first())][names.indexOf(cross.second())];
      if (cross.coefficient() < nataf.min() - 1e-6 || cross.coefficient() > nataf.max() + 1e-6) {
        throw InputException.atKey(
            cross.key() + ".coefficient",
            String.format(
                Locale.ROOT,
                "is %s, but these two distributions can only be correlated from %.4f to %.4f. Stay"
                    + " in that range.",
                cross.coefficient(),
                Math.ceil(1e4 * nataf.min() - 1e-3) / 1e4,
                Math.floor(1e4 * nataf.max() + 1e-3) / 1e4));
      }
    }
    int n = names.size();
    Matrix valid =
        CrossMatrix.nearestValid(
            Matrix.of(
                n,
                n,
                (f, g) -> f == g ? 1 : corrections[f][g].toGaussian(target.coefficient(f, g))));
    Matrix possible = Matrix.of(n, n, (f, g) -> corrections[f][g].toProperty(valid.get(f, g)));
    if (IntStream.range(0, n * n)
        .anyMatch(
            pair ->
                Math.abs(possible.get(pair / n, pair % n) - target.coefficient(pair / n, pair % n))
                    > Math.max(tolerance, 1e-5))) {
      throw InputException.atKey(
          "cross",
          "properties with these distributions cannot have all these coefficients at once. The"
              + " nearest that are possible: "
              + ResolvedModel.describe(possible, Matrix.of(n, n, target::coefficient), names)
              + ".");
    }
  }
}
