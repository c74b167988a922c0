package io.srtl1.dashboard.internal.web;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;

/** The rows that arrived in the last minute, oldest first. */
final class LastMinute<T extends LastMinute.Timed> {
  static final long SPAN_MS = 60_000;

  interface Timed {
    /** When it arrived, in milliseconds since the epoch. */
    long at();
  }

  private final Deque<T> rows = new ArrayDeque<>();

  /** Adds the row of this time unless it is there already, and drops those that are too old. */
  synchronized void sample(long at, Supplier<T> row, long now) {
    if (rows.isEmpty() || at > rows.getLast().at()) {
      rows.add(row.get());
    }
    while (!rows.isEmpty() && now - rows.getFirst().at() > SPAN_MS) {
      rows.removeFirst();
    }
  }

  synchronized List<T> after(long at) {
    return rows.stream().filter(row -> row.at() > at).toList();
  }
}
