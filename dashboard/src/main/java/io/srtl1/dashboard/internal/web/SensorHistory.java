package io.srtl1.dashboard.internal.web;

import io.srtl1.dashboard.internal.ReceivedEvent;
import io.srtl1.dashboard.internal.ReceivedTracks;
import io.srtl1.dashboard.internal.ShownScan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The samples of one sensor: a minute of its scans and tracks, and the last of each in full. */
final class SensorHistory {
  static final long RETRY_MS = 2000;
  private static final long WATCHED_MS = 5000;

  private final LastMinute<Row> rows = new LastMinute<>();
  private final LastMinute<TrackRow> trackRows = new LastMinute<>();
  private volatile @Nullable Detail detail;
  private volatile @Nullable ReceivedTracks tracks;
  private volatile @Nullable Long runBeganAt;
  private volatile long watchedAt;
  private @Nullable ShownScan detailed;
  private long detailAt;

  /** Takes a sample. The detail costs a fetch from Kafka, so it is made only for a viewer. */
  @SuppressWarnings("ReferenceEquality") // each scan is a new object
  void sample(ShownScan latest, long now, Beamformer beamformer) {
    rows.sample(latest.at(), () -> Row.of(latest, Row.MOST_SOURCES), now);
    Detail made = detail;
    if (!isWatched(now)) {
      detail = null;
    } else if (made == null || latest != detailed || deservesRetry(made, now)) {
      detailed = latest;
      detailAt = now;
      ReceivedEvent strongest = latest.strongest();
      detail =
          strongest == null
              ? Detail.ofCloud(latest)
              : Detail.of(latest, beamformer.trace(strongest));
    }
  }

  void sample(ReceivedTracks latest, long now) {
    trackRows.sample(latest.at(), () -> TrackRow.of(latest), now);
    tracks = latest;
  }

  void beginRun(long at) {
    runBeganAt = at;
  }

  @Nullable Long runBeganAt() {
    return runBeganAt;
  }

  void watch(long now) {
    watchedAt = now;
  }

  long watchedAt() {
    return watchedAt;
  }

  boolean isWatched(long now) {
    return now - watchedAt < WATCHED_MS;
  }

  @Nullable Detail detail() {
    return detail;
  }

  @Nullable ReceivedTracks tracks() {
    return tracks;
  }

  List<Row> rowsAfter(long at) {
    return rows.after(at);
  }

  List<TrackRow> trackRowsAfter(long at) {
    return trackRows.after(at);
  }

  /** A stream's last event stays on show, so one failed fetch must not be final. */
  private boolean deservesRetry(Detail made, long now) {
    return made.beam().absence() != null && now - detailAt >= RETRY_MS;
  }
}
