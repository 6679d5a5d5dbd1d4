package org.matfield.formats.vtk;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.matfield.formats.text.TextFile;

/** Reads the sections of one legacy file. */
final class LegacyReader {
  /**
   * The cell type of each section of polygonal data, in the order in which VTK numbers their cells.
   */
  private static final List<String> POLYGONAL =
      List.of("VERTICES", "LINES", "POLYGONS", "TRIANGLE_STRIPS");

  /** Some cells: their points, and where each cell ends among those. */
  private static final class Cells {
    double[] connectivity = {};
    double[] ends = {};
  }

  private final LegacyInput input;
  private final Piece piece = new Piece();
  private final Map<Integer, Cells> polygonal = new TreeMap<>();
  private final StructuredGrid lattice = new StructuredGrid();
  private int tuples;
  private boolean ofCells;

  LegacyReader(LegacyInput input) {
    this.input = input;
  }

  Piece read() {
    for (String keyword = input.nextKeyword(); !keyword.isEmpty(); keyword = input.nextKeyword()) {
      switch (keyword) {
        case "DATASET" -> ofCells = false;
        case "POINTS" -> piece.points = input.numbers(3L * input.count(1), input.word(2));
        case "CELLS" -> {
          Cells cells = readCells();
          piece.connectivity = cells.connectivity;
          piece.ends = cells.ends;
        }
        case "CELL_TYPES" -> piece.types = input.numbers(input.count(1), "int");
        case "VERTICES", "LINES", "POLYGONS", "TRIANGLE_STRIPS" ->
            polygonal.put(POLYGONAL.indexOf(keyword), readCells());
        case "DIMENSIONS",
            "ORIGIN",
            "SPACING",
            "ASPECT_RATIO",
            "X_COORDINATES",
            "Y_COORDINATES",
            "Z_COORDINATES" ->
            lattice.read(keyword, input);
        case "CELL_DATA", "POINT_DATA" -> {
          tuples = input.count(1);
          ofCells = keyword.equals("CELL_DATA");
        }
        default -> readAttribute(keyword);
      }
    }
    lattice.fill(piece, input);
    polygonal.forEach(this::addPolygonal);
    for (int cell = 0; cell < Math.min(piece.types.length, piece.ends.length); cell++) {
      double from = cell == 0 ? 0 : piece.ends[cell - 1];
      if (piece.types[cell] == CellTypes.POLYHEDRON
          && from >= 0
          && from < piece.ends[cell]
          && piece.ends[cell] <= piece.connectivity.length) {
        piece.faceStreams.put(
            cell, Arrays.copyOfRange(piece.connectivity, (int) from, (int) piece.ends[cell]));
      }
    }
    return piece;
  }

  /** From version 5 on there are two arrays. Before, each cell starts with its number of points. */
  private Cells readCells() {
    Cells cells = new Cells();
    int count = input.count(1);
    int size = input.count(2);
    if (input.isAt("OFFSETS")) {
      input.nextKeyword();
      cells.ends = Arrays.stream(input.numbers(count, input.word(1))).skip(1).toArray();
      input.nextKeyword();
      cells.connectivity = input.numbers(size, input.word(1));
      return cells;
    }
    double[] rows = input.numbers(size, "int");
    cells.ends = new double[Math.min(count, size)];
    int at = 0;
    for (int cell = 0; cell < count; cell++) {
      if (at >= size || !(rows[at] >= 0 && rows[at] < size - at)) {
        throw input.error(
            "cell "
                + cell
                + " does not fit in the size that its section gives. Correct that, or save the file"
                + " again.");
      }
      int points = (int) rows[at];
      System.arraycopy(rows, at + 1, rows, at - cell, points);
      at += 1 + points;
      cells.ends[cell] = at - cell - 1;
    }
    cells.connectivity = Arrays.copyOf(rows, at - count);
    return cells;
  }

  private void addPolygonal(int section, Cells cells) {
    int before = piece.connectivity.length;
    DoubleStream types =
        IntStream.range(0, cells.ends.length)
            .mapToDouble(
                cell -> {
                  double points = cells.ends[cell] - (cell == 0 ? 0 : cells.ends[cell - 1]);
                  return switch (section) {
                    case 0 -> points == 1 ? 1 : 2;
                    case 1 -> points == 2 ? 3 : 4;
                    case 2 -> points == 3 ? 5 : points == 4 ? 9 : 7;
                    default -> 6;
                  };
                });
    piece.types = DoubleStream.concat(Arrays.stream(piece.types), types).toArray();
    piece.ends =
        DoubleStream.concat(
                Arrays.stream(piece.ends), Arrays.stream(cells.ends).map(end -> end + before))
            .toArray();
    piece.connectivity =
        DoubleStream.concat(Arrays.stream(piece.connectivity), Arrays.stream(cells.connectivity))
            .toArray();
  }

  private void readAttribute(String keyword) {
    switch (keyword) {
      case "SCALARS" -> {
        String name = input.word(1);
        String type = input.word(2);
        int components = input.word(3).isEmpty() ? 1 : input.count(3);
        if (input.isAt("LOOKUP_TABLE")) {
          input.nextKeyword();
        }
        readArray(name, components, tuples, type);
      }
      case "FIELD" -> {
        for (int arrays = input.count(2); arrays > 0; arrays--) {
          if (!input.nextKeyword().equals("NULL_ARRAY")) {
            readArray(input.word(0), input.count(1), input.count(2), input.word(3));
          }
        }
      }
      case "GLOBAL_IDS", "PEDIGREE_IDS", "EDGE_FLAGS" ->
          readArray(input.word(1), 1, tuples, input.word(2));
      case "VECTORS", "NORMALS" -> readArray("", 3, tuples, input.word(2));
      case "TENSORS", "TENSORS6" ->
          readArray("", keyword.endsWith("6") ? 6 : 9, tuples, input.word(2));
      case "TEXTURE_COORDINATES" -> readArray("", input.count(2), tuples, input.word(3));
      case "COLOR_SCALARS" -> input.skip((long) input.count(2) * tuples, "unsigned_char");
      case "LOOKUP_TABLE" -> input.skip(4L * input.count(2), "unsigned_char");
      default ->
          throw input.error(
              "expected a keyword such as POINTS but found "
                  + TextFile.quoted(input.word(0))
                  + ". A count above it may be wrong; save the file again.");
    }
  }

  private void readArray(String name, int components, int count, String type) {
    input.expectComponents(components);
    if (ofCells
        && components == 1
        && NumberType.named(type).filter(NumberType::isWhole).isPresent()) {
      piece.labels.put(name.replace("%20", " "), input.numbers(count, type));
    } else {
      input.skip((long) components * count, type);
    }
  }
}
