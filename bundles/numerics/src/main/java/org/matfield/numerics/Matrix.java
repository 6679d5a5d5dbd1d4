package org.matfield.numerics;

import java.util.Objects;

/** A dense matrix, or a view that shares another's numbers. New matrices are stored by rows. */
public final class Matrix {
  final double[] data;
  final int offset;
  final int rowStep;
  final int columnStep;
  private final int rows;
  private final int columns;

  /** A matrix of zeros. */
  public Matrix(int rows, int columns) {
    this(new double[Math.multiplyExact(rows, columns)], 0, columns, 1, rows, columns);
  }

  private Matrix(double[] data, int offset, int rowStep, int columnStep, int rows, int columns) {
    this.data = data;
    this.offset = offset;
    this.rowStep = rowStep;
    this.columnStep = columnStep;
    this.rows = rows;
    this.columns = columns;
  }

  /** An entry by its row and column. */
  @FunctionalInterface
  public interface Entries {
    /** The entry. */
    double at(int row, int column);
  }

  /** A new matrix with the given entries. */
  public static Matrix of(int rows, int columns, Entries entries) {
    Matrix matrix = new Matrix(rows, columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        matrix.data[i * columns + j] = entries.at(i, j);
      }
    }
    return matrix;
  }

  /** A view of the start of an array, row after row. */
  public static Matrix wrap(double[] data, int rows, int columns) {
    Objects.checkFromIndexSize(0, Math.multiplyExact(rows, columns), data.length);
    return new Matrix(data, 0, columns, 1, rows, columns);
  }

  /** A new identity matrix. */
  public static Matrix identity(int order) {
    return of(order, order, (i, j) -> i == j ? 1 : 0);
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** An entry. */
  public double get(int row, int column) {
    return data[index(row, column)];
  }

  /** Sets an entry. */
  public void set(int row, int column, double value) {
    data[index(row, column)] = value;
  }

  /** Adds to an entry. */
  public void add(int row, int column, double value) {
    data[index(row, column)] += value;
  }

  /** A copy of a row. */
  public double[] row(int row) {
    double[] values = new double[columns];
    copyRow(row, values, 0);
    return values;
  }

  /** Copies a row into an array at the given position. */
  public void copyRow(int row, double[] into, int at) {
    if (columnStep == 1) {
      System.arraycopy(data, index(row, 0), into, at, columns);
    } else {
      for (int j = 0; j < columns; j++) {
        into[at + j] = get(row, j);
      }
    }
  }

  /** Sets a row from the start of an array. */
  public void setRow(int row, double[] values) {
    if (columnStep == 1) {
      System.arraycopy(values, 0, data, index(row, 0), columns);
    } else {
      for (int j = 0; j < columns; j++) {
        set(row, j, values[j]);
      }
    }
  }

  /** Overwrites this matrix with another of the same size. */
  public void setAll(Matrix source) {
    double[] row = new double[columns];
    for (int i = 0; i < rows; i++) {
      source.copyRow(i, row, 0);
      setRow(i, row);
    }
  }

  /** A view with rows and columns swapped. */
  public Matrix transposed() {
    return new Matrix(data, offset, columnStep, rowStep, columns, rows);
  }

  /** A view of consecutive rows. */
  public Matrix rowRange(int from, int count) {
    Objects.checkFromIndexSize(from, count, rows);
    return new Matrix(data, index(from, 0), rowStep, columnStep, count, columns);
  }

  /** A view of consecutive columns. */
  public Matrix columnRange(int from, int count) {
    return transposed().rowRange(from, count).transposed();
  }

  /** A new matrix of the given columns. */
  public Matrix select(int[] chosen) {
    return of(rows, chosen.length, (i, j) -> get(i, chosen[j]));
  }

  /** A new matrix with each column multiplied by its factor. */
  public Matrix scaleColumns(double[] factors) {
    Matrix scaled = new Matrix(rows, columns);
    double[] row = new double[columns];
    for (int i = 0; i < rows; i++) {
      copyRow(i, row, 0);
      multiply(row, factors);
      scaled.setRow(i, row);
    }
    return scaled;
  }

  private static void multiply(double[] values, double[] factors) {
    for (int j = 0; j < values.length; j++) {
      values[j] *= factors[j];
    }
  }

  /** A new matrix with the same entries. */
  public Matrix copy() {
    Matrix copy = new Matrix(rows, columns);
    for (int i = 0; i < rows; i++) {
      copyRow(i, copy.data, i * columns);
    }
    return copy;
  }

  /** The sum of the squares in each column. */
  public double[] columnSquares() {
    double[] sums = new double[columns];
    double[] row = new double[columns];
    for (int i = 0; i < rows; i++) {
      copyRow(i, row, 0);
      for (int j = 0; j < row.length; j++) {
        sums[j] += row[j] * row[j];
      }
    }
    return sums;
  }

  int index(int row, int column) {
    return offset + row * rowStep + column * columnStep;
  }
}
