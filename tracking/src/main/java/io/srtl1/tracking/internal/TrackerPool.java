package io.srtl1.tracking.internal;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Point;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The trackers of many sensors, in bounded memory, for events that come in any order. It reads no
 * clock: {@code now} is the caller's, in any unit. Not thread-safe.
 */
public final class TrackerPool {
  /** Past this, the sensor that has been silent for longest is forgotten. */
  public static final int MOST_SENSORS = 10_000;

  /** Events plus their detections. Past this, gaps are not waited for. */
  public static final int MOST_WAITING = 200_000;

  /** What comes of the events. The default methods are for those who store the state. */
  public interface Listener {
    void tracked(TrackedScan scan);

    void dropped(String sensorId, Drop why);

    void restarted(String sensorId);

    /** The cell waits, until it is {@link #released}. */
    default void held(Cell<Point> cell) {}

    default void released(Cell<Point> cell) {}

    /** The sensor has a new state, which {@link TrackerPool#restore} takes back. */
    default void changed(String sensorId, Supplier<byte[]> state) {}

    default void forgotten(String sensorId) {}
  }

  private final ScanSettings settings;
  private final Listener listener;

  /** The longest silent comes first. */
  private final Map<String, SensorTracker> sensors = new LinkedHashMap<>(16, 0.75f, true);

  private long waiting;

  public TrackerPool(ScanSettings settings, Listener listener) {
    this.settings = settings;
    this.listener = listener;
  }

  public int sensors() {
    return sensors.size();
  }

  /** The events that wait, plus their detections. */
  public long waiting() {
    return waiting;
  }

  public void offer(Cell<Point> cell, long now) {
    SensorTracker sensor = sensor(cell.sensorId(), now);
    long others = waiting - sensor.weight();
    sensor.offer(cell, now);
    while (sensor.weight() > 0 && others + sensor.weight() > MOST_WAITING) {
      sensor.giveUpGap();
    }
    waiting = others + sensor.weight();
    changed(sensor);
    if (sensors.size() > MOST_SENSORS) {
      forget(sensors.values().iterator().next());
    }
  }

  /** Goes on without the events that have been missing since this time. */
  public void releaseWaitingSince(long time) {
    for (SensorTracker sensor : waiting == 0 ? List.<SensorTracker>of() : sensors.values()) {
      long before = sensor.weight();
      if (sensor.releaseWaitingSince(time)) {
        waiting += sensor.weight() - before;
        changed(sensor);
      }
    }
  }

  /** Settles at least one of a sensor's events, if any is not yet tracked or dropped. */
  public void giveUpGap(String sensorId) {
    SensorTracker sensor = sensors.get(sensorId);
    if (sensor != null) {
      waiting -= sensor.weight();
      sensor.giveUpGap();
      waiting += sensor.weight();
      changed(sensor);
    }
  }

  /** Tracks what waits, and drops the state, of each sensor with no new event since this time. */
  public void forgetSilentSince(long time) {
    sensors.values().stream()
        .filter(sensor -> sensor.heardAt() <= time)
        .toList()
        .forEach(this::forget);
  }

  /** Takes back a sensor's state. Its held cells come after it. */
  public void restore(String sensorId, byte[] state, long now) {
    Stored.decode(state, sensor(sensorId, now)::read);
  }

  /** Takes back a cell that was held. */
  public void hold(Cell<Point> cell, long now) {
    SensorTracker sensor = sensor(cell.sensorId(), now);
    waiting -= sensor.weight();
    sensor.hold(cell, now);
    waiting += sensor.weight();
  }

  private SensorTracker sensor(String sensorId, long now) {
    return sensors.computeIfAbsent(sensorId, id -> new SensorTracker(id, settings, listener, now));
  }

  private void changed(SensorTracker sensor) {
    listener.changed(sensor.sensorId(), () -> Stored.encode(sensor::write));
  }

  private void forget(SensorTracker sensor) {
    waiting -= sensor.weight();
    sensor.flush();
    sensors.remove(sensor.sensorId());
    listener.forgotten(sensor.sensorId());
  }
}
