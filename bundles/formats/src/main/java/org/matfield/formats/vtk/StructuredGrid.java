package org.matfield.formats.vtk;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The points and cells of a legacy file's structured data set, x fastest. */
final class StructuredGrid {
  /** A file that lists neither points nor values may still claim so many points. */
  private static final int ALWAYS_ALLOWED = 2_000_000;

  private int[] counts = {};
  private double[] origin = {0, 0, 0};
  private double[] spacing = {1, 1, 1};
  private final double[][] coordinates = {{}, {}, {}};

  void read(String keyword, LegacyInput input) {
    switch (keyword) {
      case "DIMENSIONS" -> counts = new int[] {input.count(1), input.count(2), input.count(3)};
      case "ORIGIN" -> origin = input.vector();
      case "SPACING", "ASPECT_RATIO" -> spacing = input.vector();
      default ->
          coordinates[keyword.charAt(0) - 'X'] = input.numbers(input.count(1), input.word(2));
    }
  }

  /** Gives a piece the cells, and the points unless it has them, if the data set is structured. */
  void fill(Piece piece, LegacyInput input) {
    if (counts.length == 0) {
      return;
    }
    double points = (double) counts[0] * counts[1] * counts[2];
    if (points < 1
        || points > Math.min(Math.max(ALWAYS_ALLOWED, input.size()), Integer.MAX_VALUE / 8)
        || IntStream.range(0, 3)
            .anyMatch(
                axis -> coordinates[axis].length > 0 && coordinates[axis].length != counts[axis])) {
      throw input.error(
          "DIMENSIONS "
              + Arrays.toString(counts)
              + " does not fit the file's data. Correct it; for a large regular grid, use mesh.grid"
              + " in the job.");
    }
    int[] strides = {1, counts[0], counts[0] * counts[1]};
    if (piece.points.length == 0) {
      piece.points = new double[3 * (int) points];
      Arrays.setAll(
          piece.points,
          i -> {
            int index = i / 3 / strides[i % 3] % counts[i % 3];
            return coordinates[i % 3].length > 0
                ? coordinates[i % 3][index]
                : origin[i % 3] + index * spacing[i % 3];
          });
    }
    int[] axes = IntStream.range(0, 3).filter(axis -> counts[axis] > 1).toArray();
    int corners = 1 << axes.length;
    int[] steps =
        IntStream.range(0, corners)
            .map(
                corner ->
                    IntStream.range(0, axes.length)
                        .map(k -> ((corner >> k) & 1) * strides[axes[k]])
                        .sum())
            .toArray();
    int[] firsts =
        IntStream.range(0, (int) points)
            .filter(
                point ->
                    Arrays.stream(axes)
                        .allMatch(axis -> point / strides[axis] % counts[axis] < counts[axis] - 1))
            .toArray();
    piece.connectivity = new double[corners * firsts.length];
    Arrays.setAll(piece.connectivity, i -> firsts[i / corners] + steps[i % corners]);
    piece.ends =
        IntStream.rangeClosed(1, firsts.length).mapToDouble(cell -> cell * corners).toArray();
    piece.types = new double[firsts.length];
    Arrays.fill(piece.types, List.of(1, 3, CellTypes.PIXEL, CellTypes.VOXEL).get(axes.length));
  }
}
