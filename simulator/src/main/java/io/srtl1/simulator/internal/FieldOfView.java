package io.srtl1.simulator.internal;

/** A span of angles. */
public record FieldOfView(double fromDeg, double toDeg) {
  /** The angle a share of the way across. */
  public double byAngle(double share) {
    return fromDeg + share * (toDeg - fromDeg);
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
