package io.srtl1.tracking;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Range;
import io.srtl1.tracking.internal.Pose;
import io.srtl1.tracking.internal.filter.SensorModel;
import io.srtl1.tracking.internal.filter.TrackTable;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows the targets of one sensor. The same scans always give the same tracks. Not thread-safe.
 */
public final class Tracker {
  private final TrackTable table;
  private final SensorModel sensor = new SensorModel(Pose.ORIGIN);
  private final Targets wanted;
  private @Nullable Instant last;

  public Tracker(TrackerSettings settings) {
    table = new TrackTable(settings, 0);
    wanted = settings.targets().orElse(Targets.ALL);
  }

  /**
   * Takes one scan: all the detections of a snapshot, or of a radar frame. Give empty scans too.
   *
   * @return the targets that are more likely there than not, by rising id
   * @throws InvalidInputException if the time is before the last scan's, or there are more than
   *     4,096 observations; the tracker is then as it was
   */
  public List<Track> update(Instant time, List<Observation> observations) {
    Instant before = last == null ? time : last;
    if (time.isBefore(before)) {
      throw new InvalidInputException(
          "Scans must come in order, but %s is before %s.".formatted(time, before));
    }
    Range.check("The number of observations", observations.size(), 0, Limits.SCAN_DETECTIONS);
    last = time;
    return table.update(
        TrackTable.secondsBetween(before, time),
        observations.stream().map(Observation::point).toList(),
        sensor,
        wanted);
  }
}
