package io.srtl1.core.internal;

import org.jspecify.annotations.Nullable;

/**
 * One detection in its sensor's polar coordinates.
 *
 * @param angleDeg the azimuth, from +y towards +x
 * @param speedMps radial, and positive when receding
 * @param snrDb NaN if it is not known
 */
public record Point(
    Reading angleDeg,
    @Nullable Reading elevationDeg,
    @Nullable Reading rangeM,
    @Nullable Reading speedMps,
    double snrDb) {

  /** Metres across, ahead and up. */
  public record Position(double x, double y, double z) {
    public static Position of(double rangeM, double angleDeg, double elevationDeg) {
      double azimuth = Math.toRadians(angleDeg);
      double elevation = Math.toRadians(elevationDeg);
      double ground = rangeM * StrictMath.cos(elevation);
      return new Position(
          ground * StrictMath.sin(azimuth),
          ground * StrictMath.cos(azimuth),
          rangeM * StrictMath.sin(elevation));
    }
  }

  /** Null without a finite range. With no elevation, z is 0. */
  public @Nullable Position position() {
    return rangeM == null || !Double.isFinite(rangeM.value())
        ? null
        : Position.of(
            rangeM.value(), angleDeg.value(), elevationDeg == null ? 0 : elevationDeg.value());
  }

  /** Refuses, by name, a reading that cannot be tracked. */
  public void check() {
    angleDeg.check("angleDeg");
    check(elevationDeg, "elevationDeg");
    check(rangeM, "rangeM");
    check(speedMps, "radialVelocityMps");
  }

  private static void check(@Nullable Reading reading, String name) {
    if (reading != null) {
      reading.check(name);
    }
  }
}
