package io.srtl1.simulator.internal;

import org.jspecify.annotations.Nullable;

/**
 * A span of angles.
 *
 * @param closed whether it is a full circle, whose ends meet
 * @param elevations the span up and down, if the array measures that
 */
public record FieldOfView(
    double fromDeg, double toDeg, boolean closed, @Nullable FieldOfView elevations) {

  public FieldOfView(double fromDeg, double toDeg) {
    this(fromDeg, toDeg, false, null);
  }

  /** The angle a share of the way across. Round a full circle, the share may pass 1. */
  public double byAngle(double share) {
    return fromDeg + (closed ? share % 1 : share) * (toDeg - fromDeg);
  }

  /** The same, by spatial frequency. That has no meaning past 90 degrees, so there, by angle. */
  public double bySine(double share) {
    if (fromDeg < -90 || toDeg > 90) {
      return byAngle(share);
    }
    double from = StrictMath.sin(Math.toRadians(fromDeg));
    double to = StrictMath.sin(Math.toRadians(toDeg));
    return Math.toDegrees(StrictMath.asin(Math.min(to, from + share * (to - from))));
  }
}
