package io.srtl1.dashboard.internal;

import io.srtl1.core.internal.ScoredSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.SnapshotId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the page shows at one time: a snapshot, or all the cells of a radar frame.
 *
 * @param id that of its first event, which its truth has too
 * @param at when its last event arrived, in milliseconds since the epoch
 * @param strongest its only event, or the cell with the strongest detection
 * @param events how many events it is made of
 * @param points strongest first
 * @param sources what a simulator put into it, if one said
 */
public record Scan(
    SnapshotId id,
    long at,
    ReceivedEvent strongest,
    int events,
    List<Point> points,
    @Nullable List<TrueSource> sources) {

  public static Scan of(ReceivedEvent only) {
    return new Scan(SnapshotId.of(only.event()), only.at(), only, 1, Point.of(only), null);
  }

  public Scan with(Truth truth) {
    return new Scan(id, at, strongest, events, points, truth.getSources());
  }

  public DetectionEvent event() {
    return strongest.event();
  }

  /** False for a frame that lacks some of its cells. */
  public boolean isWhole() {
    Integer cells = event().getCellCount();
    return cells == null || events >= cells;
  }

  public List<ScoredSource> found() {
    return points.stream().map(Point::bearing).toList();
  }

  public @Nullable List<ScoredSource> truth() {
    return sources == null ? null : sources.stream().map(Scan::bearing).toList();
  }

  public static ScoredSource bearing(TrueSource source) {
    return new ScoredSource(source.getAngleDeg(), source.getElevationDeg(), source.getAmplitude());
  }
}
