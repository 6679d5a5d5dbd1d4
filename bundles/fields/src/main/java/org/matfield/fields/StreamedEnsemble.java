package org.matfield.fields;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.matfield.api.field.DesignReport;
import org.matfield.api.field.Ensemble;
import org.matfield.api.field.Sample;
import org.matfield.api.model.Sampling;
import org.matfield.fields.sampling.Draws;
import org.matfield.numerics.Matrix;

/**
 * Expands draws a block at a time. A sample keeps only its Gaussian draw, and maps it to properties
 * when asked.
 */
final class StreamedEnsemble implements Ensemble {
  private final Prepared field;
  private final Sampling sampling;
  private final Draws draws;

  StreamedEnsemble(Prepared field, Sampling sampling, Draws draws) {
    this.field = field;
    this.sampling = sampling;
    this.draws = draws;
  }

  @Override
  public Sampling sampling() {
    return sampling;
  }

  @Override
  public DesignReport design() {
    return draws.report();
  }

  @Override
  public Sample get(int number) {
    List<Sample> found = new ArrayList<>();
    forEach(new int[] {number}, found::add);
    return found.get(0);
  }

  @Override
  public void forEach(int[] numbers, Consumer<Sample> action) {
    for (int number : numbers) {
      if (number < 1 || number > sampling.samples()) {
        throw new IndexOutOfBoundsException(
            "sample " + number + " is not among 1 to " + sampling.samples());
      }
    }
    int from = 0;
    while (from < numbers.length) {
      from = handOverBlock(numbers, from, action);
    }
  }

  /**
   * Computes as many samples as one block of draws gives, and returns where the next block starts.
   */
  private int handOverBlock(int[] numbers, int from, Consumer<Sample> action) {
    // Each sample is computed as the first of its pair, if it can be had from that by a change of
    // sign.
    IntUnaryOperator computedAs = number -> field.isOdd() ? draws.drawOf(number) : number;
    Map<Integer, Integer> rowOf = new LinkedHashMap<>();
    int to = from;
    while (to < numbers.length
        && (rowOf.size() < field.blockSize
            || rowOf.containsKey(computedAs.applyAsInt(numbers[to])))) {
      rowOf.putIfAbsent(computedAs.applyAsInt(numbers[to++]), rowOf.size());
    }
    int[] block = rowOf.keySet().stream().mapToInt(draws::drawOf).toArray();
    double[] signs =
        rowOf.keySet().stream()
            .mapToDouble(number -> draws.drawOf(number) == number ? 1 : -1)
            .toArray();
    Matrix variables = draws.normals(block).transposed().scaleColumns(signs).transposed();
    double[][][] deviations =
        field.draw(variables, Arrays.stream(block).mapToLong(draws::restSeed).toArray(), signs);
    for (int i = from; i < to; i++) {
      field.execution.checkCancelled();
      int computed = computedAs.applyAsInt(numbers[i]);
      int row = requireNonNull(rowOf.get(computed));
      action.accept(
          new Drawn(
              numbers[i], computed == numbers[i] ? 1 : -1, variables.row(row), deviations[row]));
    }
    return to;
  }

  private final class Drawn implements Sample {
    private final int number;
    private final double sign;
    private final double[] variables;
    private final double[][] deviations;

    Drawn(int number, double sign, double[] variables, double[][] deviations) {
      this.number = number;
      this.sign = sign;
      this.variables = variables;
      this.deviations = deviations;
    }

    @Override
    public int number() {
      return number;
    }

    @Override
    public double[] values(String name) {
      double[] values = new double[field.mesh().size()];
      copyValues(name, 0, values.length, values);
      return values;
    }

    @Override
    public void copyValues(String name, int from, int count, double[] into) {
      int index = field.model().indexOf(name);
      field.map(index, deviations[index], sign, from, count, into);
    }

    @Override
    public double[] normals() {
      return Arrays.stream(variables).map(z -> sign * z).toArray();
    }
  }
}
