package io.srtl1.core.internal;

import java.util.Comparator;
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

  /** The angle of a point that has only a range. */
  public static final Reading NO_ANGLE = new Reading(0, 180);

  /** Points with no SNR come last. */
  public static final Comparator<Point> STRONGEST_FIRST =
      Comparator.comparingDouble(point -> -point.snrDb);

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

  /** False for a radar of one channel. */
  public boolean hasAngle() {
    return rangeM == null
        || angleDeg.std() != NO_ANGLE.std()
        || angleDeg.value() != NO_ANGLE.value();
  }

  /** Null without an angle and a finite range. With no elevation, z is 0. */
  public @Nullable Position position() {
    return rangeM == null || !hasAngle() || !Double.isFinite(rangeM.value())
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
