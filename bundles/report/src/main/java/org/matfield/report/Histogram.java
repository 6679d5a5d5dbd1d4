package org.matfield.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.matfield.graphics.ColourScale;

/**
 * Counts values in equal bins between two limits, and keeps the moments of all, those outside too.
 */
final class Histogram {
  private final double low;
  private final double high;
  private final long[] counts;
  private final DoubleSummaryStatistics offsets = new DoubleSummaryStatistics();
  private double squares;

  Histogram(ColourScale range, int bins) {
    low = range.low();
    high = range.high();
    counts = new long[bins];
  }

  /** Counts a value, unless it is NaN. */
  void add(double value) {
    if (value >= low && value <= high) {
      counts[Math.min(counts.length - 1, (int) ((value - low) / (high - low) * counts.length))]++;
    }
    if (!Double.isNaN(value)) {
      offsets.accept(value - low);
      squares += (value - low) * (value - low);
    }
  }

  double mean() {
    return low + offsets.getAverage();
  }

  double std() {
    return Math.sqrt(Math.max(0, squares / offsets.getCount() - Math.pow(offsets.getAverage(), 2)));
  }

  double min() {
    return low + offsets.getMin();
  }

  double max() {
    return low + offsets.getMax();
  }

  /** The outline of the bars, as densities or as counts. */
  List<double[]> outline(boolean density) {
    double width = (high - low) / counts.length;
    List<double[]> points = new ArrayList<>(List.of(new double[] {low, 0}));
    for (int bin = 0; bin < counts.length; bin++) {
      double height = counts[bin] / (density ? width * offsets.getCount() : 1);
      points.add(new double[] {low + bin * width, height});
      points.add(new double[] {low + (bin + 1) * width, height});
    }
    points.add(new double[] {high, 0});
    return points;
  }
}
