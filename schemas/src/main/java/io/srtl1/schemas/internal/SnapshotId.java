package io.srtl1.schemas.internal;

import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.Truth;
import java.time.Instant;

/** What a snapshot, its truth and its event have in common, and so what joins them. */
public record SnapshotId(String sensorId, long sequence, Instant capturedAt) {
  public static SnapshotId of(Snapshot snapshot) {
    return new SnapshotId(snapshot.getSensorId(), snapshot.getSequence(), snapshot.getCapturedAt());
  }

  /** That of the scan's first snapshot. */
  public static SnapshotId of(TrackEvent tracks) {
    return new SnapshotId(tracks.getSensorId(), tracks.getSequence(), tracks.getCapturedAt());
  }

  public static SnapshotId of(PointCloud cloud) {
    return new SnapshotId(cloud.getSensorId(), cloud.getSequence(), cloud.getCapturedAt());
  }

  public static SnapshotId of(Truth truth) {
    return new SnapshotId(truth.getSensorId(), truth.getSequence(), truth.getCapturedAt());
  }

  public static SnapshotId of(DetectionEvent event) {
    return new SnapshotId(event.getSensorId(), event.getSequence(), event.getCapturedAt());
  }
}
