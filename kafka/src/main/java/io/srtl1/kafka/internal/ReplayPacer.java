package io.srtl1.kafka.internal;

import io.srtl1.schemas.Snapshot;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * When each snapshot of a replay is due. Each sensor keeps its own intervals, so clocks that
 * disagree cause no long silence. Times count from the start, so delays do not add up.
 */
public final class ReplayPacer {
  private static final double LONGEST_SLEEP_SECONDS = 0.1;
  private static final int MOST_SENSORS = 10_000;

  /** A capture time that falls further back than this is a restart, and not just disorder. */
  private static final double RESTART_SECONDS = 1;

  /** A sensor's latest capture time, and where that lies in the replay. */
  private record LastCapture(Instant capturedAt, double seconds) {}

  private final double speed;
  private final double rate;
  private final Map<String, LastCapture> lastCaptures = new HashMap<>();
  private long snapshots;
  private long startNanos;
  private double position;
  private double lastStep;

  private ReplayPacer(double speed, double rate) {
    this.speed = speed;
    this.rate = rate;
  }

  /** By the capture times, this many times as fast. Infinity is flat out. */
  public static ReplayPacer original(double speed) {
    return new ReplayPacer(speed, Double.NaN);
  }

  /** This many snapshots a second. */
  public static ReplayPacer steady(double rate) {
    return new ReplayPacer(1, rate);
  }

  /** Waits until the next snapshot is due. Returns false if told to stop first. */
  public boolean await(Snapshot snapshot, BooleanSupplier stopped) {
    // The clock starts after the first snapshot, whose sending includes connecting.
    if (snapshots <= 1) {
      startNanos = System.nanoTime();
    }
    double due = dueSeconds(snapshot);
    while (!stopped.getAsBoolean()) {
      double left = due - (System.nanoTime() - startNanos) / 1e9;
      if (left <= 0) {
        return true;
      }
      LockSupport.parkNanos((long) (Math.min(left, LONGEST_SLEEP_SECONDS) * 1e9));
    }
    return false;
  }

  /** The file starts again, one interval after its end. */
  public void rewind() {
    lastCaptures.clear();
    position += lastStep;
  }

  double dueSeconds(Snapshot snapshot) {
    long index = snapshots++;
    return Double.isNaN(rate) ? advance(snapshot) / speed : index / rate;
  }

  private double advance(Snapshot snapshot) {
    LastCapture last = lastCaptures.get(snapshot.getSensorId());
    double step = last == null ? 0 : secondsBetween(last.capturedAt(), snapshot.getCapturedAt());
    double seconds = last == null || step < -RESTART_SECONDS ? position : last.seconds() + step;
    if (last == null && lastCaptures.size() == MOST_SENSORS) {
      lastCaptures.clear();
    }
    lastCaptures.put(snapshot.getSensorId(), new LastCapture(snapshot.getCapturedAt(), seconds));
    if (seconds > position) {
      lastStep = seconds - position;
      position = seconds;
    }
    return position;
  }

  private static double secondsBetween(Instant from, Instant to) {
    Duration gap = Duration.between(from, to);
    return gap.getSeconds() + gap.getNano() / 1e9;
  }
}
