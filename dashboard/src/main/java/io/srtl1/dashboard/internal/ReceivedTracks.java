package io.srtl1.dashboard.internal;

import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.TrackedTarget;
import java.time.Instant;
import java.util.List;

/**
 * A sensor's tracks after one scan.
 *
 * @param at when they arrived, in milliseconds since the epoch
 * @param scan the tracker's count of scans. Where it falls, the ids have started again.
 * @param count how many tracks there were, of which only the oldest may be kept
 */
public record ReceivedTracks(
    long at, Instant capturedAt, long scan, int count, List<TrackedTarget> tracks) {
  public static final int MOST_TRACKS = 128;

  public static ReceivedTracks of(TrackEvent event, long at) {
    List<TrackedTarget> all = event.getTracks();
    List<TrackedTarget> kept = all.stream().limit(MOST_TRACKS).toList();
    return new ReceivedTracks(at, event.getCapturedAt(), event.getScan(), all.size(), kept);
  }
}
