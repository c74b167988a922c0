package io.srtl1.schemas.internal;

import io.srtl1.schemas.ArrayVersion;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.Truth;
import org.jspecify.annotations.Nullable;

/**
 * One row of a recording. A snapshot's truth, event and tracks may share its row or have their own,
 * in any order, since a recorder gets them from different topics.
 *
 * @param key the snapshot's Kafka key
 * @param arrayVersion a change of array, which has a row of its own
 * @param cloud a frame of points, in place of a snapshot
 */
public record Entry(
    byte @Nullable [] key,
    @Nullable Snapshot snapshot,
    @Nullable Truth truth,
    @Nullable DetectionEvent event,
    @Nullable ArrayVersion arrayVersion,
    @Nullable TrackEvent tracks,
    @Nullable PointCloud cloud) {

  public Entry(
      byte @Nullable [] key,
      @Nullable Snapshot snapshot,
      @Nullable Truth truth,
      @Nullable DetectionEvent event) {
    this(key, snapshot, truth, event, null, null, null);
  }

  public static Entry of(ArrayVersion change) {
    return new Entry(null, null, null, null, change, null, null);
  }

  public static Entry of(TrackEvent tracks) {
    return new Entry(null, null, null, null, null, tracks, null);
  }

  public static Entry of(PointCloud cloud) {
    return new Entry(null, null, null, null, null, null, cloud);
  }

  public static Entry of(byte @Nullable [] key, Snapshot snapshot) {
    return new Entry(key, snapshot, null, null);
  }

  public static Entry of(Truth truth) {
    return new Entry(null, null, truth, null);
  }

  public static Entry of(DetectionEvent event) {
    return new Entry(null, null, null, event);
  }
}
