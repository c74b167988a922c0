package io.srtl1.simulator.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.core.AntennaArray;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.SnapshotId;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Simulated sensors that take turns. A turn is one snapshot, or one radar frame. */
public interface Simulation {
  AntennaArray array();

  Controls controls();

  /** Gives each snapshot its own key: one sensor then fills all partitions, in no order. */
  void spreadKeys();

  /** Whether its turns are point clouds, in place of snapshots. */
  default boolean sendsPoints() {
    return false;
  }

  /** When the next turn is due, counted from the first. It follows the rate, and no clock. */
  Duration elapsed();

  /** The next turn's snapshots, each with its Kafka key. The first has the truth. */
  List<Entry> nextTurn(Instant capturedAt);

  static byte[] key(SnapshotId id, boolean spread) {
    return (spread ? id.sensorId() + "/" + id.sequence() : id.sensorId()).getBytes(UTF_8);
  }
}
