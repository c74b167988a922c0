package io.srtl1.core.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Learns, from each sensor's truth, the amplitude that stands where the paper has 1: that of its
 * strongest source so far. Scores that use it do not depend on units.
 */
public final class FullScale {
  static final int SENSORS = 1024;

  /**
   * The paper's sources lie between 0.05 and 1. A scene that is fainter than that beside the
   * earlier ones is taken to be in other units.
   */
  private static final double SPAN = 20;

  /**
   * Before any source, the noise is the only measure. The usual variance is 0.01 of full scale's.
   */
  private static final double OVER_NOISE = 10;

  private final Map<String, Double> strongest = new LinkedHashMap<>(16, 0.75f, true);

  /**
   * The scale for this scene.
   *
   * @param noiseVariance in units where a source of amplitude 1 has power 1
   */
  public double next(String sensor, List<ScoredSource> truth, double noiseVariance) {
    double before = strongest.getOrDefault(sensor, 0.0);
    double now =
        truth.stream()
            .mapToDouble(ScoredSource::amplitude)
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    if (now <= 0) {
      boolean noisy = noiseVariance > 0 && Double.isFinite(noiseVariance);
      return before == 0 && noisy ? OVER_NOISE * Math.sqrt(noiseVariance) : before;
    }
    double scale = before > SPAN * now ? now : Math.max(before, now);
    if (sensor.length() <= Limits.NAME_LENGTH) {
      strongest.put(sensor, scale);
    }
    if (strongest.size() > SENSORS) {
      strongest.remove(strongest.keySet().iterator().next());
    }
    return scale;
  }
}
