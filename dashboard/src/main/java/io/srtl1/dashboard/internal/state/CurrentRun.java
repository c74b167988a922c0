package io.srtl1.dashboard.internal.state;

import io.srtl1.dashboard.internal.ReceivedTracks;
import io.srtl1.kafka.internal.Origin;
import io.srtl1.schemas.internal.SnapshotId;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a sensor starts again: a restart, another replay, or the next pass of a loop.
 *
 * <p>Partitions overtake each other, but each keeps its own order. So a run begins where a
 * partition's later record has a lower sequence number. A redelivery has no later offset, and the
 * cells of one frame have one time.
 */
final class CurrentRun {
  /** Partition numbers come from headers, which anyone may write. */
  private static final int MOST_PARTITIONS = 1024;

  private record Latest(long offset, long sequence, Instant capturedAt) {}

  private final Map<Integer, Latest> partitions = new HashMap<>();
  private @Nullable Long beganAt;
  private Instant earliest = Instant.MAX;
  private Instant newest = Instant.MIN;

  void add(SnapshotId id, Origin origin, long at) {
    Instant capturedAt = id.capturedAt();
    Latest before = partitions.get(origin.partition());
    if (before != null
        && origin.offset() > before.offset
        && id.sequence() < before.sequence
        && !capturedAt.equals(before.capturedAt)) {
      partitions.clear();
      beganAt = at;
      earliest = newest = capturedAt;
    }
    if (partitions.size() < MOST_PARTITIONS || before != null) {
      partitions.put(origin.partition(), new Latest(origin.offset(), id.sequence(), capturedAt));
    }
    earliest = capturedAt.isBefore(earliest) ? capturedAt : earliest;
    newest = capturedAt.isAfter(newest) ? capturedAt : newest;
  }

  /** When its first record arrived; null for the first run, whose start may not have been seen. */
  @Nullable Long beganAt() {
    return beganAt;
  }

  /** The tracker may still be giving out the run before, whose times this run has not had. */
  boolean owns(ReceivedTracks tracks) {
    return beganAt == null
        || !(tracks.capturedAt().isBefore(earliest) || tracks.capturedAt().isAfter(newest));
  }
}
