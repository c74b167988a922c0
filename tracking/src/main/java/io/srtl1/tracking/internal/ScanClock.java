package io.srtl1.tracking.internal;

import static java.util.Objects.requireNonNull;

import io.srtl1.core.internal.Cell;
import io.srtl1.tracking.internal.filter.TrackTable;
import java.io.DataInput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The time from one of a sensor's scans to the next, from their times or from their numbers. */
final class ScanClock {

  private static final double MEMORY_SCANS = 100;

  /**
   * A host that stamps frames as it reads them gives times in bursts. Frames are evenly spaced, so
   * where this share of them come in under this share of the period, their numbers time them.
   */
  private static final double BURSTS = 0.25;

  /** A longer silence than this is no gap between bursts. */
  private static final double PAUSE_SECONDS = 2;

  /** No board sends clouds faster than this for long, so such frames are a backlog being read. */
  private static final double SHORTEST_CLOUD_SECONDS = 0.008;

  private final @Nullable Double rate;
  private double frames;
  private double periodSeconds;
  private double hurried;

  ScanClock(@Nullable Double rate) {
    this.rate = rate;
  }

  /** Negative if the sensor's own time went back. */
  double secondsBetween(Cell<?> from, Cell<?> to) {
    if (!isTimed(from, to)) {
      return steps(from, to) / (rate == null ? ScanSettings.USUAL_RATE : rate);
    }
    double seconds = TrackTable.secondsBetween(from.capturedAt(), to.capturedAt());
    if (!areFrames(from, to) || seconds < 0 || seconds > PAUSE_SECONDS) {
      frames = 0;
      return seconds;
    }
    double steps = steps(from, to);
    frames = Math.min(frames + 1, MEMORY_SCANS);
    periodSeconds += (seconds / steps - periodSeconds) / frames;
    hurried += ((seconds / steps <= BURSTS * periodSeconds ? 1 : 0) - hurried) / frames;
    if (to.count() == Cell.CLOUD && periodSeconds < SHORTEST_CLOUD_SECONDS) {
      return steps / ScanSettings.USUAL_RATE;
    }
    return hurried > BURSTS ? steps * periodSeconds : seconds;
  }

  /** Whether frame numbers time these scans, and they jump too far for that. */
  boolean jumps(Cell<?> from, Cell<?> to) {
    return !isTimed(from, to)
        && areFrames(from, to)
        && framesBetween(from, to) > ScanSettings.LONGEST_JUMP;
  }

  private boolean isTimed(Cell<?> from, Cell<?> to) {
    return rate == null && (from.hasTime() || to.hasTime());
  }

  private static double steps(Cell<?> from, Cell<?> to) {
    if (!areFrames(from, to)) {
      return ((double) to.sequence() - (double) from.sequence()) * from.snapshots();
    }
    double steps = framesBetween(from, to);
    return steps < 1 || steps > ScanSettings.LONGEST_JUMP ? 1 : steps;
  }

  private static boolean areFrames(Cell<?> from, Cell<?> to) {
    return from.frame() != null
        && to.frame() != null
        && (from.count() != Cell.ALONE || to.count() != Cell.ALONE);
  }

  private static double framesBetween(Cell<?> from, Cell<?> to) {
    return requireNonNull(to.frame()).doubleValue() - requireNonNull(from.frame()).doubleValue();
  }

  void write(Stored.Output out) {
    out.writeDouble(frames);
    out.writeDouble(periodSeconds);
    out.writeDouble(hurried);
  }

  void read(DataInput in) throws IOException {
    frames = in.readDouble();
    periodSeconds = in.readDouble();
    hurried = in.readDouble();
  }
}
