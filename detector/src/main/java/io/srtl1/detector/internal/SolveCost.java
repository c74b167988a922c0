package io.srtl1.detector.internal;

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
}
