package io.srtl1.radar.internal.layout;

import java.util.Arrays;

/** The median of some values, and a standard deviation that their outliers do not raise. */
record Spread(double median, double deviation) {
  /** A normal law's standard deviation, in median distances from its median. */
  private static final double PER_MEDIAN_DISTANCE = 1.4826;

  static Spread of(double[] values) {
    double median = median(values);
    double[] distances = values.clone();
    Arrays.setAll(distances, i -> Math.abs(values[i] - median));
    return new Spread(median, PER_MEDIAN_DISTANCE * median(distances));
  }

  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }

  /** In deviations above the median. A deviation counts as no less than the given one. */
  double score(double value, double leastDeviation) {
    return (value - median) / Math.max(deviation, leastDeviation);
  }
}
