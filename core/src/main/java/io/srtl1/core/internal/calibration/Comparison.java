package io.srtl1.core.internal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The mean share of the same snapshots' energy that two arrays leave unexplained.
 *
 * @param standardError the standard error of their difference
 */
record Comparison(double before, double after, double standardError) {
  /** A smaller gain than this share is not worth a change. */
  private static final double LEAST_GAIN = 0.03;

  static Comparison of(List<SceneFit> before, List<SceneFit> after) {
    int count = before.size();
    double[] gains =
        IntStream.range(0, count)
            .mapToDouble(i -> before.get(i).unexplained() - after.get(i).unexplained())
            .toArray();
    double mean = mean(before) - mean(after);
    double spread = Arrays.stream(gains).map(gain -> (gain - mean) * (gain - mean)).sum();
    return new Comparison(mean(before), mean(after), Math.sqrt(spread / count / (count - 1)));
  }

  boolean isBetter() {
    return before - after > Math.max(2 * standardError, LEAST_GAIN * before);
  }

  private static double mean(List<SceneFit> scenes) {
    return scenes.stream().mapToDouble(SceneFit::unexplained).average().orElseThrow();
  }
}
