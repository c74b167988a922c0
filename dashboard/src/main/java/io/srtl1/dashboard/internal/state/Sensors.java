package io.srtl1.dashboard.internal.state;

import io.srtl1.dashboard.internal.ReceivedEvent;
import io.srtl1.dashboard.internal.ReceivedTracks;
import io.srtl1.dashboard.internal.ShownScan;
import io.srtl1.kafka.internal.Origin;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.internal.SnapshotId;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Each sensor's latest scan, tracks and sequence gaps, for a bounded number of sensors. */
final class Sensors {
  static final int LIMIT = 256;

  /** When the table is full, a sensor that has been silent for this long makes room. */
  static final long IDLE_MS = 30_000;

  /** How long the scan on show is kept in preference to a worse one. */
  private static final long HOLD_MS = 1000;

  private static final class Sensor {
    final SequenceGaps gaps = new SequenceGaps();
    final CurrentRun run = new CurrentRun();
    ShownScan shown;

    Sensor(ShownScan first) {
      shown = first;
    }
  }

  private final Map<String, Sensor> sensors = new TreeMap<>();
  private final Map<String, ReceivedTracks> tracks = new HashMap<>();
  private long missingOfForgotten;
  private long refusedAt = -IDLE_MS;

  /** Shows this scan, unless the one on show is fresh, of this run, and later or with truth. */
  void show(ShownScan scan) {
    Sensor sensor = sensors.get(scan.id().sensorId());
    if (sensor == null) {
      if (sensors.size() < LIMIT) {
        sensors.put(scan.id().sensorId(), new Sensor(scan));
      } else {
        refusedAt = Math.max(refusedAt, scan.at());
      }
      return;
    }
    ShownScan shown = sensor.shown;
    Long began = sensor.run.beganAt();
    if (began != null && scan.at() < began && shown.at() >= began) {
      return; // It waited for its truth, and the run has ended meanwhile.
    }
    boolean worse =
        (shown.sources() == null) == (scan.sources() == null)
            ? scan.id().capturedAt().isBefore(shown.id().capturedAt())
            : scan.sources() == null;

    boolean ofEarlierRun = began != null && shown.at() <= began;
    if (!worse || ofEarlierRun || scan.at() - shown.at() > HOLD_MS) {
      sensor.shown = scan;
    }
  }

  /** Tracks may be read before the events that they came from, so some wait for their sensor. */
  void show(String id, ReceivedTracks latest) {
    if (sensors.containsKey(id) || tracks.containsKey(id) || tracks.size() < LIMIT) {
      tracks.put(id, latest);
    }
  }

  /** Call it before the record's scan is shown. */
  void followRun(SnapshotId id, @Nullable Origin origin, long at) {
    Sensor sensor = sensors.get(id.sensorId());
    if (sensor != null && origin != null) {
      sensor.run.add(id, origin, at);
    }
  }

  @Nullable Long runBeganAt(String id) {
    Sensor sensor = sensors.get(id);
    return sensor == null ? null : sensor.run.beganAt();
  }

  void count(ReceivedEvent received, boolean joining) {
    DetectionEvent event = received.event();
    if (!sensors.containsKey(event.getSensorId())) {
      show(ShownScan.of(received)); // A first frame's cells count too, though it is not whole yet.
    }
    int partition = received.origin() == null ? -1 : received.origin().partition();
    count(SnapshotId.of(event), partition, received.at(), joining);
  }

  void count(SnapshotId id, int partition, long at, boolean joining) {
    Sensor sensor = sensors.get(id.sensorId());
    if (sensor != null) {
      sensor.gaps.add(id.sequence(), id.capturedAt(), partition, at, joining);
    }
  }

  void endRuns() {
    sensors.values().forEach(sensor -> sensor.gaps.endRun());
  }

  void tick(long now) {
    for (Iterator<Sensor> all = sensors.values().iterator(); all.hasNext(); ) {
      Sensor sensor = all.next();
      sensor.gaps.tick(now);
      if (overflowing(now) && now - sensor.shown.at() > IDLE_MS) {
        missingOfForgotten = sum(missingOfForgotten, sensor.gaps.missing());
        tracks.remove(sensor.shown.id().sensorId());
        all.remove();
      }
    }
  }

  boolean overflowing(long now) {
    return now - refusedAt < IDLE_MS;
  }

  long missing() {
    return sensors.values().stream()
        .mapToLong(sensor -> sensor.gaps.missing())
        .reduce(missingOfForgotten, Sensors::sum);
  }

  List<String> ids() {
    return List.copyOf(sensors.keySet());
  }

  @Nullable ShownScan latest(String id) {
    Sensor sensor = sensors.get(id);
    return sensor == null ? null : sensor.shown;
  }

  @Nullable ReceivedTracks tracks(String id) {
    Sensor sensor = sensors.get(id);
    ReceivedTracks latest = tracks.get(id);
    return sensor == null || latest == null || sensor.run.owns(latest) ? latest : null;
  }

  /** Wild sequence numbers must not wrap the count round. */
  private static long sum(long a, long b) {
    return a + b < 0 ? Long.MAX_VALUE : a + b;
  }
}
