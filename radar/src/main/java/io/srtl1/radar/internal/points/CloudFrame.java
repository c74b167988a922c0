package io.srtl1.radar.internal.points;

import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Point.Position;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.schemas.CloudPoint;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One frame as its file has it. Null is what the file does not say. */
public record CloudFrame(
    @Nullable String sensorId,
    @Nullable Long number,
    @Nullable Instant time,
    List<CloudPoint> points) {

  /** A speed or an SNR that is not finite is not known. */
  static CloudPoint point(double x, double y, double z, double speedMps, double snrDb) {
    return new CloudPoint((float) x, (float) y, (float) z, known(speedMps), known(snrDb));
  }

  /** The angles are in radians. */
  static CloudPoint spherical(
      double rangeM, double azimuth, double elevation, double speedMps, double snrDb) {
    Position at = Position.of(rangeM, Math.toDegrees(azimuth), Math.toDegrees(elevation));
    return point(at.x(), at.y(), at.z(), speedMps, snrDb);
  }

  /** Refuses a frame that grows past the limit. */
  static void add(List<CloudPoint> points, CloudPoint point, Path file) {
    if (points.size() == Limits.CLOUD_POINTS) {
      throw Refusal.of(
          file, "has a frame of over %s points, which is the limit.", Limits.CLOUD_POINTS);
    }
    points.add(point);
  }

  static double decibels(double power) {
    return 10 * StrictMath.log10(power);
  }

  private static @Nullable Float known(double value) {
    return Float.isFinite((float) value) ? (float) value : null;
  }
}
