package io.srtl1.processor.internal;

import static java.util.Objects.requireNonNull;

import io.srtl1.schemas.TrackEvent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** What the tracker counts, besides what {@link StreamsRunner} does. Thread-safe. */
final class TrackerMetrics implements TrackCounts {
  static final String UNDECODABLE = "undecodable";
  static final String TOO_LARGE = "too-large";

  private static final MetricFamily SCANS =
      new MetricFamily(
          "srtl1_tracker_scans_total", "Snapshots and frames tracked. Each gave one event.");
  private static final MetricFamily TRACKS =
      new MetricFamily(
          "srtl1_tracker_tracks_total", "Tracks in those events, summed over all scans.");
  private static final MetricFamily DROPPED =
      new MetricFamily("srtl1_tracker_dropped_total", "reason", "Events that were left out.");
  private static final MetricFamily RESTARTS =
      new MetricFamily(
          "srtl1_tracker_restarts_total", "Times that a sensor's clock or count went back.");
  private static final MetricFamily SENSORS =
      new MetricFamily("srtl1_tracker_sensors", "Sensors whose state this instance holds.");
  private static final MetricFamily WAITING =
      new MetricFamily(
          "srtl1_tracker_waiting", "Events that wait for others, plus their detections.");
  private static final MetricFamily TIME =
      new MetricFamily("srtl1_tracker_event_seconds", "Time to take in one detection event.");

  private final LongConsumer scans;
  private final LongConsumer tracks;
  private final Map<String, LongSupplier> dropped = new HashMap<>();
  private final LongConsumer restarts;
  private final LongAdder sensors = new LongAdder();
  private final LongAdder waiting = new LongAdder();
  private final LongConsumer time;

  TrackerMetrics(ProgramMetrics metrics) {
    scans = metrics.meter(SCANS);
    tracks = metrics.counter(TRACKS);
    for (String reason : List.of(REDELIVERED, LATE, INVALID, UNDECODABLE, TOO_LARGE)) {
      dropped.put(reason, metrics.counter(DROPPED, reason));
    }
    restarts = metrics.counter(RESTARTS);
    metrics.gauge(SENSORS, sensors::sum);
    metrics.gauge(WAITING, waiting::sum);
    time = metrics.timer(TIME);
  }

  void tracked(TrackEvent event) {
    scans.accept(1);
    tracks.accept(event.getTracks().size());
  }

  /** Counts a dropped event, and says whether it is the first with this reason. */
  boolean isFirstDrop(String reason) {
    return requireNonNull(dropped.get(reason), reason).getAsLong() == 1;
  }

  @Override
  public void dropped(String reason) {
    isFirstDrop(reason);
  }

  @Override
  public void took(long nanos) {
    time.accept(nanos);
  }

  @Override
  public void restarted() {
    restarts.accept(1);
  }

  @Override
  public void grew(long moreSensors, long moreWaiting) {
    sensors.add(moreSensors);
    waiting.add(moreWaiting);
  }
}
