package io.srtl1.core.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.calibration.SweepCalibrator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An array as it was measured.
 *
 * @param report lines on coverage, fit and coherence
 * @param warnings a sentence for each reason to doubt it
 */
public record Calibration(AntennaArray array, List<String> report, List<String> warnings) {
  /**
   * Several angles give a response that depends on the angle, and a single angle a correction for
   * each element.
   *
   * @param known what is known already. Its wiring is kept, and a manifold in it is corrected.
   */
  public static Calibration of(
      String name, Sweep sweep, Sweep.Conditions conditions, @Nullable AntennaArray known) {
    return SweepCalibrator.calibrate(name, sweep, conditions, known);
  }
}
