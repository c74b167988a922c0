package io.srtl1.dashboard.internal.state;

import io.srtl1.dashboard.internal.ReceivedEvent;
import io.srtl1.schemas.DetectionEvent;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Each sensor's latest event and sequence gaps, for a bounded number of sensors. */
final class Sensors {
  static final int LIMIT = 256;

  /** When the table is full, a sensor that has been silent for this long makes room. */
  static final long IDLE_MS = 30_000;

  /** How long the event on show is kept in preference to a worse one. */
  private static final long HOLD_MS = 1000;

  private static final class Sensor {
    final SequenceGaps gaps = new SequenceGaps();
    ReceivedEvent shown;

    Sensor(ReceivedEvent first) {
      shown = first;
    }
  }

  private final Map<String, Sensor> sensors = new TreeMap<>();
  private long missingOfForgotten;
  private long refusedAt = -IDLE_MS;

  /** Shows this event, unless the one on show is fresh, and is later or has its truth. */
  void show(ReceivedEvent received) {
    Sensor sensor = sensors.get(received.event().getSensorId());
    if (sensor == null) {
      if (sensors.size() < LIMIT) {
        sensors.put(received.event().getSensorId(), new Sensor(received));
      } else {
        refusedAt = Math.max(refusedAt, received.at());
      }
      return;
    }
    ReceivedEvent shown = sensor.shown;
    boolean worse =
        (shown.truth() == null) == (received.truth() == null)
            ? received.event().getCapturedAt().isBefore(shown.event().getCapturedAt())
            : received.truth() == null;
    if (!worse || received.at() - shown.at() > HOLD_MS) {
      sensor.shown = received;
    }
  }

  void count(ReceivedEvent received, boolean joining) {
    DetectionEvent event = received.event();
    Sensor sensor = sensors.get(event.getSensorId());
    if (sensor != null) {
      int partition = received.origin() == null ? -1 : received.origin().partition();
      sensor.gaps.add(
          event.getSequence(), event.getCapturedAt(), partition, received.at(), joining);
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

  @Nullable ReceivedEvent latest(String id) {
    Sensor sensor = sensors.get(id);
    return sensor == null ? null : sensor.shown;
  }

  /** Wild sequence numbers must not wrap the count round. */
  private static long sum(long a, long b) {
    return a + b < 0 ? Long.MAX_VALUE : a + b;
  }
}
