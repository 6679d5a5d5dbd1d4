package org.matfield.formats.vtk;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The arrays of one piece of a data set, as either kind of file holds them. */
final class Piece {
  double[] points = {};
  double[] connectivity = {};

  /** Where each cell ends in the connectivity. */
  double[] ends = {};

  double[] types = {};

  /**
   * For each polyhedron among the cells: its number of faces, then for each face its number of
   * points and those.
   */
  final Map<Integer, double[]> faceStreams = new HashMap<>();

  /** The cell arrays of one whole number for each cell, by name. */
  final Map<String, double[]> labels = new LinkedHashMap<>();

  /** Those of one real number for each. */
  final Map<String, double[]> values = new LinkedHashMap<>();
}
