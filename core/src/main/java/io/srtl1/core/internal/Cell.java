package io.srtl1.core.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One record's part of a {@link Scan}: a range-Doppler cell of a radar frame. A record that stands
 * alone, such as a snapshot, is the only cell of its scan.
 *
 * @param <T> what it holds: its {@link Point}s once it is solved, or the record itself
 * @param fingerprint tells records with the same time and sequence apart
 * @param count how many cells its frame has, or {@link #UNCOUNTED}, {@link #ALONE} or {@link
 *     #CLOUD}
 * @param snapshots how many snapshots were pooled in it
 */
public record Cell<T>(
    String sensorId,
    Instant capturedAt,
    long sequence,
    long fingerprint,
    @Nullable Long frame,
    int count,
    int snapshots,
    List<T> items) {

  /** The count of a record that is a whole scan. */
  public static final int ALONE = -1;

  /** The count of a point cloud, which is a whole scan too. */
  public static final int CLOUD = -2;

  /** The count where a frame does not say how many cells it has. */
  public static final int UNCOUNTED = 0;

  /**
   * Less than the time between two frames. A frame number that comes again later is another frame.
   */
  private static final Duration BETWEEN_CELLS = Duration.ofMillis(20);

  /** By time, and then by sequence. */
  public static final Comparator<Cell<?>> ORDER =
      Comparator.<Cell<?>, Instant>comparing(Cell::capturedAt).thenComparingLong(Cell::sequence);

  /** The same, but only a redelivery is equal. */
  public static final Comparator<Cell<?>> TOTAL_ORDER = ORDER.thenComparingLong(Cell::fingerprint);

  /** The same cell with other contents. */
  public <U> Cell<U> holding(List<U> others) {
    return new Cell<>(sensorId, capturedAt, sequence, fingerprint, frame, count, snapshots, others);
  }

  /** A file with no times gives every record 1970-01-01. */
  public boolean hasTime() {
    return !capturedAt.equals(Instant.EPOCH);
  }

  /** Of one sensor, cells belong together by their frame number, or with none by their time. */
  public boolean sharesScanWith(Cell<?> other) {
    return scanKey() != null && scanKey().equals(other.scanKey());
  }

  /** Whether their times can be those of one frame, if a front end stamps each cell by itself. */
  public boolean isAboutAsOldAs(Cell<?> other) {
    return Duration.between(capturedAt, other.capturedAt).abs().compareTo(BETWEEN_CELLS) <= 0;
  }

  /** Whether no sequence number lies between the two. A frame's cells may share one. */
  public boolean follows(Cell<?> before) {
    return sequence == before.sequence + 1
        || (sequence == before.sequence && sharesScanWith(before));
  }

  /** What the cells of one frame have in common, or null if no other can join this one. */
  @Nullable Object scanKey() {
    return count < UNCOUNTED ? null : frame != null ? frame : hasTime() ? capturedAt : null;
  }
}
