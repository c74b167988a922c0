package io.srtl1.detector.internal;

import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Reading;
import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.Snapshot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the topics' records as the cells of scans. */
public final class Records {
  /** What a record stands for. */
  public enum Kind {
    /** A scan by itself. */
    SNAPSHOT,
    /** A range-Doppler cell of a radar frame, so it holds at least one source. */
    CELL,
    /** The only record of a radar frame that has no cells. */
    EMPTY_FRAME;

    public boolean isOfFrame() {
      return this != SNAPSHOT;
    }

    private static Kind of(@Nullable Integer cellCount) {
      return cellCount == null ? SNAPSHOT : cellCount > 0 ? CELL : EMPTY_FRAME;
    }
  }

  /** For a front end that states no deviations. The tracker learns if its angles are worse. */
  private static final double ANGLE_STD_DEG = 1;

  private static final double ELEVATION_STD_DEG = 3;
  private static final double RANGE_STD_M = 0.1;
  private static final double SPEED_STD_MPS = 0.1;

  /** A board states none for its points. These are usual for TI's 3 x 4 antennas. */
  private static final double CLOUD_ANGLE_STD_DEG = 2;

  private static final double CLOUD_ELEVATION_STD_DEG = 6;
  private static final double CLOUD_RANGE_STD_M = 0.05;

  private Records() {}

  public static Kind kind(Snapshot snapshot) {
    return Kind.of(snapshot.getCellCount());
  }

  /** How its snapshot was solved. */
  public static Kind kind(DetectionEvent event) {
    return Kind.of(event.getCellCount());
  }

  public static Cell<Snapshot> cell(Snapshot snapshot) {
    return new Cell<>(
        snapshot.getSensorId(),
        snapshot.getCapturedAt(),
        snapshot.getSequence(),
        snapshot.getIq().hashCode(),
        snapshot.getFrame(),
        count(snapshot.getCellCount(), Cell.ALONE),
        Math.max(1, requireNonNullElse(snapshot.getSnapshotCount(), 1)),
        List.of(snapshot));
  }

  /**
   * An event with a range is a cell, counted or not. With no detection, it is a point with no
   * angle.
   */
  public static Cell<Point> cell(DetectionEvent event) {
    List<Point> points = new ArrayList<>(event.getDetections().size());
    for (DetectedSource source : event.getDetections()) {
      points.add(point(event, source));
    }
    if (points.isEmpty()
        && event.getRangeM() != null
        && kind(event) != Kind.EMPTY_FRAME
        && Tags.get(event.getTags(), Tags.FILTERED) == null) {
      points.add(point(event, Point.NO_ANGLE, null, Tags.number(event.getTags(), Tags.SNR_DB)));
    }
    return new Cell<>(
        event.getSensorId(),
        event.getCapturedAt(),
        event.getSequence(),
        fingerprint(event.getEventId()),
        event.getFrame(),
        count(event.getCellCount(), event.getRangeM() == null ? Cell.ALONE : Cell.UNCOUNTED),
        Math.max(1, requireNonNullElse(event.getSnapshotCount(), 1)),
        points);
  }

  /** A y of exactly 0 is no place: TI's firmware gives it where it cannot resolve the angle. */
  public static Cell<Point> cell(PointCloud cloud) {
    List<Point> points = new ArrayList<>(cloud.getPoints().size());
    long fingerprint = 0;
    for (CloudPoint point : cloud.getPoints()) {
      if (point.getYM() != 0) {
        points.add(point(point));
      }
      fingerprint = fingerprint * 1_000_003 + Float.floatToIntBits(point.getXM() + point.getYM());
    }
    return new Cell<>(
        cloud.getSensorId(),
        cloud.getCapturedAt(),
        cloud.getSequence(),
        fingerprint,
        cloud.getFrame(),
        Cell.CLOUD,
        1,
        points);
  }

  private static Point point(CloudPoint point) {
    double x = point.getXM();
    double y = point.getYM();
    double z = point.getZM();
    double groundSquared = x * x + y * y;
    double elevation = StrictMath.atan2(z, Math.sqrt(groundSquared));
    Float speed = point.getRadialVelocityMps();
    Float snrDb = point.getSnrDb();
    return new Point(
        new Reading(Math.toDegrees(StrictMath.atan2(x, y)), CLOUD_ANGLE_STD_DEG),
        new Reading(Math.toDegrees(elevation), CLOUD_ELEVATION_STD_DEG),
        new Reading(Math.sqrt(groundSquared + z * z), CLOUD_RANGE_STD_M),
        speed == null || speed.isNaN() ? null : new Reading(speed, SPEED_STD_MPS),
        snrDb != null && Math.abs(snrDb) <= Reading.LARGEST ? snrDb : Double.NaN);
  }

  /** An empty frame is one record. */
  private static int count(@Nullable Integer cellCount, int otherwise) {
    return cellCount == null ? otherwise : Math.max(1, cellCount);
  }

  private static long fingerprint(String eventId) {
    long hash = 0;
    for (int i = 0; i < eventId.length(); i++) {
      hash = hash * 1_000_003 + eventId.charAt(i);
    }
    return hash;
  }

  private static Point point(DetectionEvent event, DetectedSource source) {
    Double elevation = source.getElevationDeg();
    return point(
        event,
        reading(source.getAngleDeg(), source.getAngleStdDeg(), ANGLE_STD_DEG),
        elevation == null
            ? null
            : reading(elevation, source.getElevationStdDeg(), ELEVATION_STD_DEG),
        source.getSnrDb());
  }

  private static Point point(
      DetectionEvent event, Reading angle, @Nullable Reading elevation, double snrDb) {
    Double range = event.getRangeM();
    Double speed = event.getRadialVelocityMps();
    return new Point(
        angle,
        elevation,
        range == null ? null : reading(range, event.getRangeStdM(), RANGE_STD_M),
        speed == null || range == null
            ? null
            : reading(speed, event.getRadialVelocityStdMps(), SPEED_STD_MPS),
        Math.abs(snrDb) <= Reading.LARGEST ? snrDb : Double.NaN);
  }

  /** A deviation of NaN is one that is not known, and an infinite one is merely very large. */
  private static Reading reading(double value, @Nullable Float std, double usual) {
    return new Reading(
        value, std == null || std.isNaN() ? usual : Math.min(std, (double) Reading.LARGEST));
  }
}
