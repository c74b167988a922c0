package io.srtl1.core.internal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The mean share of the same snapshots' energy that two arrays leave unexplained.
 *
 * @param doubt the standard error of their difference
 */
record Comparison(double before, double after, double doubt) {
  /** A smaller gain than this share is not worth a change. */
  private static final double WORTH = 0.03;

  static Comparison of(List<Scene> before, List<Scene> after) {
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
    return before - after > Math.max(2 * doubt, WORTH * before);
  }

  private static double mean(List<Scene> scenes) {
    return scenes.stream().mapToDouble(Scene::unexplained).average().orElseThrow();
  }
}
