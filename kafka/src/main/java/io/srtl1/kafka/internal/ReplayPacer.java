package io.srtl1.kafka.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * When each snapshot or cloud of a replay is due. Each sensor keeps its own intervals, so clocks
 * that disagree cause no long silence. Times count from the start, so delays do not add up.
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
  private long records;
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

  /** This many records a second. */
  public static ReplayPacer steady(double rate) {
    return new ReplayPacer(1, rate);
  }

  /** Waits until the next record is due. Returns false if told to stop first. */
  public boolean await(String sensorId, Instant capturedAt, BooleanSupplier stopped) {
    // The clock starts after the first record, whose sending includes connecting.
    if (records <= 1) {
      startNanos = System.nanoTime();
    }
    double due = dueSeconds(sensorId, capturedAt);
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

  double dueSeconds(String sensorId, Instant capturedAt) {
    long index = records++;
    return Double.isNaN(rate) ? advance(sensorId, capturedAt) / speed : index / rate;
  }

  private double advance(String sensorId, Instant capturedAt) {
    LastCapture last = lastCaptures.get(sensorId);
    double step = last == null ? 0 : secondsBetween(last.capturedAt(), capturedAt);
    double seconds = last == null || step < -RESTART_SECONDS ? position : last.seconds() + step;
    if (last == null && lastCaptures.size() == MOST_SENSORS) {
      lastCaptures.clear();
    }
    lastCaptures.put(sensorId, new LastCapture(capturedAt, seconds));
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
