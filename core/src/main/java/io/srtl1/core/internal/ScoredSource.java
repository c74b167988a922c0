package io.srtl1.core.internal;

import org.jspecify.annotations.Nullable;

/**
 * What is scored of a source, true or detected.
 *
 * @param elevationDeg null if it is not measured or not stated
 */
public record ScoredSource(double angleDeg, @Nullable Double elevationDeg, double amplitude) {
  public ScoredSource(double angleDeg, double amplitude) {
    this(angleDeg, null, amplitude);
  }

  /** The degrees between two sources: on the sphere if both have an elevation, else in azimuth. */
  public double distanceDeg(ScoredSource other) {
    double azimuthDeg = Math.abs(Math.IEEEremainder(angleDeg - other.angleDeg, 360));
    if (elevationDeg == null || other.elevationDeg == null) {
      return azimuthDeg;
    }
    // hav d = hav(el1 - el2) + cos el1 cos el2 hav(az1 - az2), which is exact for small d too.
    double haversine =
        haversine(elevationDeg - other.elevationDeg)
            + cos(elevationDeg) * cos(other.elevationDeg) * haversine(azimuthDeg);
    return Math.toDegrees(2 * StrictMath.asin(Math.sqrt(Math.min(1, haversine))));
  }

  /** The part of the distance that lies in elevation. */
  double upDeg(ScoredSource other) {
    return elevationDeg == null || other.elevationDeg == null
        ? 0
        : Math.abs(elevationDeg - other.elevationDeg);
  }

  /** The distance that would remain if the other had this one's elevation. */
  double acrossDeg(ScoredSource other) {
    return distanceDeg(
        other.elevationDeg == null
            ? other
            : new ScoredSource(other.angleDeg, elevationDeg, amplitude));
  }

  private static double haversine(double degrees) {
    double sine = StrictMath.sin(Math.toRadians(degrees / 2));
    return sine * sine;
  }

  private static double cos(double degrees) {
    return StrictMath.cos(Math.toRadians(degrees));
  }
}
