package io.srtl1.tracking;

import org.jspecify.annotations.Nullable;

/**
 * One target at the time of a scan. Its coordinates are null where the sensor cannot tell them.
 *
 * @param id counts from 1, and stays with the target
 * @param ageSeconds the time since its first detection
 * @param coasting true if this scan had no detection of it, so that its place is a prediction
 * @param snrDb the recent mean of its detections' SNR
 * @param angleDeg azimuth from +y towards +x, from -180 to 180
 * @param elevationDeg above the x-y plane
 * @param xM across
 * @param yM ahead
 * @param zM up
 */
public record Track(
    long id,
    double ageSeconds,
    boolean coasting,
    @Nullable Double snrDb,
    Coordinate angleDeg,
    @Nullable Coordinate elevationDeg,
    @Nullable Coordinate rangeM,
    @Nullable Coordinate xM,
    @Nullable Coordinate yM,
    @Nullable Coordinate zM) {

  /** A value and its change in a second, each with its standard deviation. */
  public record Coordinate(double value, double std, double rate, double rateStd) {}
}
