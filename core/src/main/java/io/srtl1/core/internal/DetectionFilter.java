package io.srtl1.core.internal;

import io.srtl1.core.Detection;
import io.srtl1.core.Parameter;
import io.srtl1.core.Settings;

/** Which detections the user wants. The others are still fitted, so they disturb none of these. */
public record DetectionFilter(
    double minSnrDb,
    double maxAzimuthDeg,
    double maxElevationDeg,
    double maxAngleStdDeg,
    double maxUnexplained) {

  private static final DetectionFilter NONE = of(Settings.defaults());

  public static DetectionFilter of(Settings settings) {
    double any = Double.POSITIVE_INFINITY;
    return new DetectionFilter(
        settings.get(Parameter.MIN_SNR).orElse(-any),
        settings.get(Parameter.MAX_AZIMUTH).orElse(any),
        settings.get(Parameter.MAX_ELEVATION).orElse(any),
        settings.get(Parameter.MAX_ANGLE_STD).orElse(any),
        settings.get(Parameter.MAX_UNEXPLAINED).orElse(any));
  }

  public boolean keepsAll() {
    return equals(NONE);
  }

  /** The share is what all of the snapshot's sources leave unexplained. */
  public boolean removes(Detection found, double unexplained) {
    return found.snrDb() < minSnrDb
        || Math.abs(Math.IEEEremainder(found.angleDeg(), 360)) > maxAzimuthDeg
        || Math.abs(found.elevationDeg().orElse(0)) > maxElevationDeg
        || found.angleStdDeg() > maxAngleStdDeg
        || unexplained > maxUnexplained;
  }
}
