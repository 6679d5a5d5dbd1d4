package org.matfield.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpatialSearchTest {
  private static final Points POINTS =
      new Points(
          RandomStream.of(1, 0).normals(700),
          RandomStream.of(1, 1).normals(700),
          RandomStream.of(1, 2).normals(700));

  private static double distance(int a, int b) {
    return POINTS.squaredDistance(a, POINTS.get(b, 0), POINTS.get(b, 1), POINTS.get(b, 2));
  }

  @Test
  void eachPointInMaximinOrderIsTheFarthestFromThoseBefore() {
    int[] order = MaximinOrder.of(POINTS, Parallel.SERIAL);
    double[] gaps =
        IntStream.range(0, 700).mapToDouble(point -> distance(point, order[0])).toArray();
    for (int rank = 1; rank < 700; rank++) {
      int taken = order[rank];
      assertThat(gaps[taken]).isEqualTo(Arrays.stream(gaps).max().orElseThrow()).isPositive();
      Arrays.setAll(gaps, point -> Math.min(gaps[point], distance(point, taken)));
    }
  }

  @Test
  void earlierNeighboursAreThoseOfAFullSearch() {
    EarlierNeighbours search =
        new EarlierNeighbours(POINTS, IntStream.range(0, 700).toArray(), Parallel.SERIAL);
    int[] pointOfSlot = search.pointOfSlot();
    for (int slot = 0; slot < 700; slot++) {
      int point = pointOfSlot[slot];
      assertThat(
              Arrays.stream(search.nearest(slot, point, 12))
                  .map(found -> pointOfSlot[found])
                  .toArray())
          .isEqualTo(
              IntStream.range(0, point)
                  .boxed()
                  .sorted(Comparator.comparingDouble(other -> distance(other, point)))
                  .limit(12)
                  .mapToInt(Integer::intValue)
                  .toArray());
    }
  }

  @Test
  void neighboursAmongVeryManyPointsAreThoseOfABruteSearch() {
    RandomStream random = RandomStream.of(3, 0);
    Points points = Points.of(60_000, (i, axis) -> axis == 2 ? 0 : random.uniform());
    EarlierNeighbours search = EarlierNeighbours.fromCoarseToFine(points, Parallel.SERIAL);
    int[] pointOfSlot = search.pointOfSlot();
    assertThat(IntStream.range(0, points.size()).map(search::rank).distinct().count())
        .isEqualTo(points.size());
    for (int slot = 7; slot < points.size(); slot += 1999) {
      int own = pointOfSlot[slot];
      int rank = search.rank(slot);
      assertThat(search.nearest(slot, rank, 9))
          .containsExactly(
              IntStream.range(0, points.size())
                  .filter(other -> search.rank(other) < rank)
                  .boxed()
                  .sorted(
                      Comparator.comparingDouble(
                          other ->
                              points.squaredDistance(
                                  pointOfSlot[other], points.get(own, 0), points.get(own, 1), 0)))
                  .limit(9)
                  .mapToInt(Integer::intValue)
                  .toArray());
    }
  }
}
