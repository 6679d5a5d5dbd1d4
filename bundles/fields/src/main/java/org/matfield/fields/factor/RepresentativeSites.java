package org.matfield.fields.factor;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.matfield.fields.covariance.Covariance;
import org.matfield.numerics.Clusters;
import org.matfield.numerics.Points;
import org.matfield.numerics.RandomStream;

/**
 * A few thousand indices that stand for all of a covariance's: one for each compact cluster of
 * sites, in each field.
 */
final class RepresentativeSites {
  /** A rule for summing over all indices. */
  static final class Rule {
    static final int EXACT_UP_TO = 32_768;

    final int[] indices;
    final double[] weights;

    Rule(int[] indices, double[] weights) {
      this.indices = indices;
      this.weights = weights;
    }

    /** The exact rule where that is affordable, and otherwise the given one. */
    static Rule fine(Covariance covariance, Supplier<Rule> coarser) {
      return covariance.size() <= EXACT_UP_TO ? exact(covariance) : coarser.get();
    }

    /** Every index with its own weight. */
    static Rule exact(Covariance covariance) {
      return new Rule(IntStream.range(0, covariance.size()).toArray(), covariance.weights());
    }
  }

  /** Each cluster's site nearest to its centre of weight, carrying the cluster's weight. */
  final Rule central;

  /** A site of each cluster drawn at random, carrying the cluster's weight. */
  final Rule scattered;

  /**
   * Each cluster's site farthest from the middle of the model, so that edges and corners are among
   * them.
   */
  final int[] outer;

  /** A cover with about so many indices for one field, and somewhat fewer in each of several. */
  RepresentativeSites(Covariance covariance, int count) {
    int sites = covariance.size() / covariance.fields();
    Points all = covariance.positions();
    Points points =
        covariance.fields() == 1 ? all : all.select(IntStream.range(0, sites).toArray());
    double[] siteWeights = covariance.weights();
    Clusters clusters = new Clusters(points, (int) (count / Math.sqrt(covariance.fields())));
    double[] middle =
        IntStream.range(0, 3)
            .mapToDouble(axis -> (points.min(axis) + points.max(axis)) / 2)
            .toArray();
    int n = clusters.count();
    outer = new int[n * covariance.fields()];
    central = new Rule(new int[outer.length], new double[outer.length]);
    scattered = new Rule(new int[outer.length], central.weights);
    for (int cluster = 0; cluster < n; cluster++) {
      int[] members = clusters.members(cluster);
      int drawn = members[0];
      double weight = 0;
      double[] centre = new double[3];
      for (int site : members) {
        weight += siteWeights[site];
        drawn = RandomStream.jitter(-1L - site) * weight < siteWeights[site] ? site : drawn;
        for (int axis = 0; axis < 3; axis++) {
          centre[axis] += (points.get(site, axis) - centre[axis]) * siteWeights[site] / weight;
        }
      }
      int nearest = extreme(points, members, centre, -1);
      int farthest = extreme(points, members, middle, 1);
      for (int field = 0; field < covariance.fields(); field++) {
        central.indices[field * n + cluster] = field * sites + nearest;
        central.weights[field * n + cluster] = weight;
        scattered.indices[field * n + cluster] = field * sites + drawn;
        outer[field * n + cluster] = field * sites + farthest;
      }
    }
  }

  /**
   * The member farthest from a position (sign 1) or nearest to it (sign −1). Ties fall at random,
   * not all one way.
   */
  private static int extreme(Points points, int[] members, double[] position, int sign) {
    int best = members[0];
    double most = Double.NEGATIVE_INFINITY;
    for (int site : members) {
      double score =
          sign
              * points.squaredDistance(site, position[0], position[1], position[2])
              * (1 + 1e-6 * RandomStream.jitter(site));
      if (score > most) {
        most = score;
        best = site;
      }
    }
    return best;
  }
}
