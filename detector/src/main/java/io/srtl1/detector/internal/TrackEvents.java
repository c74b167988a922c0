package io.srtl1.detector.internal;

import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Range;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.TrackedTarget;
import io.srtl1.tracking.Track;
import io.srtl1.tracking.Track.Coordinate;
import io.srtl1.tracking.internal.Plot;
import io.srtl1.tracking.internal.Reading;
import io.srtl1.tracking.internal.ScanPart;
import io.srtl1.tracking.internal.TrackedScan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Between the topics' records and the tracker, which knows no Avro. */
public final class TrackEvents {
  /** For a front end that states no deviations. The tracker learns if its angles are worse. */
  private static final double ANGLE_STD_DEG = 1;

  private static final double ELEVATION_STD_DEG = 3;
  private static final double RANGE_STD_M = 0.1;
  private static final double SPEED_STD_MPS = 0.1;

  private TrackEvents() {}

  /**
   * What the tracker takes of an event.
   *
   * @throws InvalidInputException if it has a value that cannot be tracked
   */
  public static ScanPart part(DetectionEvent event) {
    Range.check("The length of sensorId", event.getSensorId().length(), 0, Limits.NAME_LENGTH);
    Range.check("The number of detections", event.getDetections().size(), 0, Plot.MOST_IN_A_SCAN);
    List<Plot> plots = new ArrayList<>(event.getDetections().size());
    for (DetectedSource source : event.getDetections()) {
      plots.add(plot(event, source));
    }
    return new ScanPart(
        event.getCapturedAt(),
        event.getSequence(),
        fingerprint(event.getEventId()),
        event.getFrame(),
        cells(event),
        Math.max(1, requireNonNullElse(event.getSnapshotCount(), 1)),
        plots);
  }

  /** A sentence on an event that {@link #part} has refused. */
  public static String refusal(DetectionEvent event, InvalidInputException why) {
    return "Event %s of %.80s is rejected: %s"
        .formatted(event.getSequence(), event.getSensorId(), why.getMessage());
  }

  public static TrackEvent event(String sensorId, TrackedScan scan, String settings) {
    ScanPart first = scan.first();
    return new TrackEvent(
        sensorId,
        first.sequence(),
        first.capturedAt(),
        first.frame(),
        scan.number(),
        scan.parts(),
        scan.tracks().stream().map(TrackEvents::target).toList(),
        settings);
  }

  /** An empty frame is one event. */
  private static int cells(DetectionEvent event) {
    Integer count = event.getCellCount();
    if (count != null) {
      return Math.max(1, count);
    }
    return event.getRangeM() == null ? ScanPart.WHOLE : 0;
  }

  private static long fingerprint(String eventId) {
    long hash = 0;
    for (int i = 0; i < eventId.length(); i++) {
      hash = hash * 1_000_003 + eventId.charAt(i);
    }
    return hash;
  }

  private static Plot plot(DetectionEvent event, DetectedSource source) {
    Double range = event.getRangeM();
    Double speed = event.getRadialVelocityMps();
    Double elevation = source.getElevationDeg();
    return new Plot(
        reading("angleDeg", source.getAngleDeg(), source.getAngleStdDeg(), ANGLE_STD_DEG),
        elevation == null
            ? null
            : reading("elevationDeg", elevation, source.getElevationStdDeg(), ELEVATION_STD_DEG),
        range == null ? null : reading("rangeM", range, event.getRangeStdM(), RANGE_STD_M),
        speed == null || range == null
            ? null
            : reading("radialVelocityMps", speed, event.getRadialVelocityStdMps(), SPEED_STD_MPS),
        Math.abs(source.getSnrDb()) <= Reading.LARGEST ? source.getSnrDb() : Double.NaN);
  }

  /** A deviation of NaN is one that is not known, and an infinite one is merely very large. */
  private static Reading reading(String name, double value, @Nullable Float std, double usual) {
    return Reading.checked(
        name, value, std == null || std.isNaN() ? usual : Math.min(std, (double) Reading.LARGEST));
  }

  private static TrackedTarget target(Track track) {
    TrackedTarget target = new TrackedTarget();
    target.setTrackId(track.id());
    target.setAgeSeconds(track.ageSeconds());
    target.setCoasting(track.coasting());
    target.setSnrDb(track.snrDb());
    put(target, "angleDeg", track.angleDeg());
    put(target, "elevationDeg", track.elevationDeg());
    put(target, "rangeM", track.rangeM());
    put(target, "xM", track.xM());
    put(target, "yM", track.yM());
    put(target, "zM", track.zM());
    return target;
  }

  /** In the schema, a coordinate's deviation, rate and rate's deviation come right after it. */
  private static void put(TrackedTarget target, String name, @Nullable Coordinate coordinate) {
    if (coordinate != null) {
      int at = target.getSchema().getField(name).pos();
      target.put(at, coordinate.value());
      target.put(at + 1, coordinate.std());
      target.put(at + 2, coordinate.rate());
      target.put(at + 3, coordinate.rateStd());
    }
  }
}
