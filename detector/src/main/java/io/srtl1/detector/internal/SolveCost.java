package io.srtl1.detector.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.ResolvedSettings;
import io.srtl1.detector.Detector;

/** A generous guess at what one record costs, for sizing batches and deadlines. */
public final class SolveCost {
  private SolveCost() {}

  /** On the detector's slowest array. */
  public static double seconds(Detector detector) {
    return detector.arrays().stream()
        .mapToDouble(
            array ->
                new ResolvedSettings(detector.settings(), array.elements())
                    .roughSeconds(
                        array.anglesDeg().length * Math.max(1, array.elevationsDeg().length)))
        .max()
        .orElse(0);
  }

  /**
   * The slowest record that could come: the largest pooled block, where the profile takes those.
   */
  public static double longestSeconds(Detector detector) {
    int m = detector.arrays().stream().mapToInt(AntennaArray::elements).max().orElse(2);
    ResolvedSettings resolved = new ResolvedSettings(detector.settings(), m);
    if (!resolved.isRefined() || !resolved.isFast()) {
      return seconds(detector);
    }
    // The block's covariance, its eigenvectors, and a joint solve on the leading ones.
    return 4e-9 * m * Limits.POOLED_SAMPLES + 3e-8 * Math.pow(m, 3) + 20 * seconds(detector);
  }
}
