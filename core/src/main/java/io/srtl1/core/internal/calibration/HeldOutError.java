package io.srtl1.core.internal.calibration;

import io.srtl1.core.internal.Traffic.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The model error that scenes show which were not fitted. It errs high, since a figure that is too
 * low gives ghosts. Only noise that was stated is taken off: a weak echo often fits worse than a
 * strong one, and would pass for noise.
 *
 * @param noiseVariance the mean of what was stated, or 0
 */
record HeldOutError(double db, double noiseVariance) {
  /** Traffic cannot tell a smaller error from weak sources. */
  static final double LEAST_DB = -30;

  /** Two decibels, since later scenes differ more from the fitted ones than these do. */
  private static final double MARGIN = 1.58;

  /** A scene in which noise has this share of the energy gets a quarter of the weight. */
  private static final double NOISY = 0.01;

  static HeldOutError of(List<SceneFit> scenes, List<Sample> samples) {
    int count = scenes.size();
    double usual = TrafficCheck.median(scenes.stream().mapToDouble(s -> s.y().energy()));
    double[] shares = new double[count];
    double[] weights = new double[count];
    double noise = 0;
    for (int i = 0; i < count; i++) {
      SceneFit scene = scenes.get(i);
      double variance = samples.get(i).noiseVariance().orElse(0);
      double power = scene.y().energy() / scene.y().length();
      double blur = NOISY + variance / power;
      // Noise that is stated too high for one scene must not cancel another's error.
      shares[i] = Math.max(0, scene.scatter() - variance) / power;
      weights[i] = Math.min(1, scene.y().energy() / usual) / (blur * blur);
      noise += variance / count;
    }
    double total = Arrays.stream(weights).sum();
    double mean = IntStream.range(0, count).mapToDouble(i -> weights[i] * shares[i]).sum() / total;
    double variance =
        IntStream.range(0, count)
            .mapToDouble(i -> weights[i] * (shares[i] - mean) / total)
            .map(deviation -> deviation * deviation)
            .sum();
    double high = MARGIN * (mean + 2 * Math.sqrt(variance));
    return new HeldOutError(Math.max(LEAST_DB, ModelError.decibels(high)), noise);
  }
}
