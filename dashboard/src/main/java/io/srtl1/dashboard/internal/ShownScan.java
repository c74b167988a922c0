package io.srtl1.dashboard.internal;

import static java.util.Objects.requireNonNull;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Scan;
import io.srtl1.core.internal.ScoredSource;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.SnapshotId;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the page shows at one time: a snapshot, all the cells of a radar frame, or a point cloud.
 *
 * @param id that of its first event, which its truth has too
 * @param at when its last event arrived, in milliseconds since the epoch
 * @param strongest its only event, or the cell with the strongest detection; null for a cloud
 * @param events how many events it is made of
 * @param isWhole false for a frame that lacks some of its cells
 * @param points strongest first
 * @param sources what a simulator put into it, if one said
 */
public record ShownScan(
    SnapshotId id,
    @Nullable Long frame,
    long at,
    @Nullable ReceivedEvent strongest,
    int events,
    boolean isWhole,
    List<ShownPoint> points,
    @Nullable List<TrueSource> sources) {

  public static ShownScan of(ReceivedEvent only) {
    return of(Scan.of(only.asCell()));
  }

  public static ShownScan of(Scan<ReceivedEvent> scan) {
    List<ReceivedEvent> events = scan.items();
    return new ShownScan(
        SnapshotId.of(events.get(0).event()),
        scan.first().frame(),
        events.stream().mapToLong(ReceivedEvent::at).max().orElseThrow(),
        Collections.max(events, Comparator.comparingDouble(ShownScan::peak)),
        events.size(),
        !scan.lacksCells(),
        events.stream()
            .flatMap(event -> ShownPoint.of(event).stream())
            .sorted(Comparator.comparingDouble(point -> -point.source().getAmplitude()))
            .limit(Limits.SCAN_DETECTIONS)
            .toList(),
        null);
  }

  public static ShownScan of(Cell<Point> cloud, long at) {
    return new ShownScan(
        new SnapshotId(cloud.sensorId(), cloud.sequence(), cloud.capturedAt()),
        cloud.frame(),
        at,
        null,
        1,
        true,
        cloud.items().stream()
            .sorted(Comparator.comparingDouble(point -> -point.snrDb()))
            .map(point -> ShownPoint.of(point, cloud.sequence()))
            .toList(),
        null);
  }

  public ShownScan with(Truth truth) {
    return new ShownScan(id, frame, at, strongest, events, isWhole, points, truth.getSources());
  }

  public boolean isCloud() {
    return strongest == null;
  }

  /** A cloud has none. */
  public DetectionEvent event() {
    return requireNonNull(strongest).event();
  }

  public List<ScoredSource> found() {
    return points.stream().map(ShownPoint::bearing).toList();
  }

  public @Nullable List<ScoredSource> truth() {
    return sources == null ? null : sources.stream().map(ShownScan::bearing).toList();
  }

  public static ScoredSource bearing(TrueSource source) {
    return new ScoredSource(source.getAngleDeg(), source.getElevationDeg(), source.getAmplitude());
  }

  private static double peak(ReceivedEvent received) {
    List<DetectedSource> found = received.event().getDetections();
    return found.isEmpty() ? -1 : found.get(0).getAmplitude();
  }
}
