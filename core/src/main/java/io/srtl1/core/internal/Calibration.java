package io.srtl1.core.internal;

import io.srtl1.core.AntennaArray;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An array as it was measured.
 *
 * @param seenDeg the azimuth of each wave that it was measured with
 * @param report lines on coverage, fit and coherence
 * @param warnings a sentence for each reason to doubt it
 * @param unexplained what a blind calibration gained; null for a sweep
 */
public record Calibration(
    AntennaArray array,
    double[] seenDeg,
    List<String> report,
    List<String> warnings,
    @Nullable Unexplained unexplained) {

  public static final int BLIND_STEPS = 17;

  /** The share of the held-out snapshots' energy that the given and the learned array leave. */
  public record Unexplained(double before, double after) {}
}
