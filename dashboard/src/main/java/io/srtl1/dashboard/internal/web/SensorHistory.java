package io.srtl1.dashboard.internal.web;

import io.srtl1.dashboard.internal.ReceivedEvent;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The samples of one sensor: a minute of rows, and the detail of the last. */
final class SensorHistory {
  static final long HISTORY_MS = 60_000;
  static final long RETRY_MS = 2000;
  private static final long WATCHED_MS = 5000;

  private final Deque<Row> rows = new ArrayDeque<>();
  private volatile @Nullable Detail detail;
  private volatile long watchedAt;
  private long detailAt;

  /** Takes a sample. The detail costs a fetch from Kafka, so it is made only for a viewer. */
  void sample(ReceivedEvent latest, long now, Beamformer beamformer) {
    addRow(latest, now);
    Detail made = detail;
    if (!isWatched(now)) {
      detail = null;
    } else if (made == null || !made.row().equals(Row.of(latest)) || deservesRetry(made, now)) {
      detailAt = now;
      detail = Detail.of(latest, beamformer.trace(latest));
    }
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

  synchronized List<Row> rowsAfter(long at) {
    return rows.stream().filter(row -> row.at() > at).toList();
  }

  /** A stream's last event stays on show, so one failed fetch must not be final. */
  private boolean deservesRetry(Detail made, long now) {
    return made.beam().absence() != null && now - detailAt >= RETRY_MS;
  }

  private synchronized void addRow(ReceivedEvent latest, long now) {
    if (rows.isEmpty() || latest.at() > rows.getLast().at()) {
      rows.add(Row.of(latest));
    }
    while (!rows.isEmpty() && now - rows.getFirst().at() > HISTORY_MS) {
      rows.removeFirst();
    }
  }
}
