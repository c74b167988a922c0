package io.srtl1.detector.internal;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Range;
import io.srtl1.core.internal.Reading;
import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.TrackedTarget;
import io.srtl1.tracking.Track;
import io.srtl1.tracking.Track.Coordinate;
import io.srtl1.tracking.internal.TrackedScan;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Between the topics' records and the tracker, which knows no Avro. */
public final class TrackEvents {
  private TrackEvents() {}

  /**
   * What the tracker takes of an event.
   *
   * @throws InvalidInputException if it has a value that cannot be tracked
   */
  public static Cell<Point> cell(DetectionEvent event) {
    Range.check("The length of sensorId", event.getSensorId().length(), 0, Limits.NAME_LENGTH);
    Range.check(
        "The number of detections", event.getDetections().size(), 0, Limits.SCAN_DETECTIONS);
    Cell<Point> cell = Records.cell(event);
    cell.items().forEach(Point::check);
    return cell;
  }

  /**
   * What the tracker takes of a cloud: its {@link Limits#SCAN_DETECTIONS} strongest points.
   *
   * @throws InvalidInputException if it has too many points, or one that cannot be tracked
   */
  public static Cell<Point> cell(PointCloud cloud) {
    Range.check("The length of sensorId", cloud.getSensorId().length(), 0, Limits.NAME_LENGTH);
    Range.check("The number of points", cloud.getPoints().size(), 0, Limits.CLOUD_POINTS);
    for (CloudPoint point : cloud.getPoints()) {
      new Reading(point.getXM(), 0).check("xM");
      new Reading(point.getYM(), 0).check("yM");
      new Reading(point.getZM(), 0).check("zM");
    }
    Cell<Point> cell = Records.cell(cloud);
    cell.items().forEach(Point::check);
    return cell.items().size() <= Limits.SCAN_DETECTIONS ? cell : strongest(cell);
  }

  /** NaN sorts last, so points with no SNR are the first to go. */
  private static Cell<Point> strongest(Cell<Point> cell) {
    return cell.holding(
        cell.items().stream()
            .sorted(Comparator.comparingDouble(point -> -point.snrDb()))
            .limit(Limits.SCAN_DETECTIONS)
            .toList());
  }

  /** A sentence on a cloud that {@link #cell} has refused. */
  public static String refusal(PointCloud cloud, InvalidInputException why) {
    return "Cloud %s of %.80s is rejected: %s"
        .formatted(cloud.getSequence(), cloud.getSensorId(), why.getMessage());
  }

  /** A sentence on an event that {@link #cell} has refused. */
  public static String refusal(DetectionEvent event, InvalidInputException why) {
    return "Event %s of %.80s is rejected: %s"
        .formatted(event.getSequence(), event.getSensorId(), why.getMessage());
  }

  public static TrackEvent event(TrackedScan scan) {
    Cell<Point> first = scan.first();
    return new TrackEvent(
        first.sensorId(),
        first.sequence(),
        first.capturedAt(),
        first.frame(),
        scan.number(),
        scan.cells(),
        scan.tracks().stream().map(TrackEvents::target).toList(),
        scan.settings());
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
