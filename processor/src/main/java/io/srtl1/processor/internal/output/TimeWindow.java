package io.srtl1.processor.internal.output;

import io.srtl1.kafka.internal.TopicSettings;

/**
 * The timestamps that a topic takes, in milliseconds before and after this machine's clock. One of
 * the two may be negative, where the broker's clock differs.
 */
record TimeWindow(long beforeMs, long afterMs) {
  /** A record ages on its way to the broker, so it must start this far inside the window. */
  private static final long LEAST_MARGIN_MS = 1000;

  private static final long MOST_MARGIN_MS = 60_000;

  /** Wider than any clock is wrong, and far from overflow. */
  private static final long UNLIMITED_MS = 1L << 50;

  /** Leaves only the present. */
  static final TimeWindow PRESENT = new TimeWindow(LEAST_MARGIN_MS, 0);

  TimeWindow {
    beforeMs = Math.min(beforeMs, UNLIMITED_MS);
    afterMs = Math.min(afterMs, UNLIMITED_MS);
  }

  /** An output also gets at least half of the topic's retention in which to be read. */
  static TimeWindow of(TopicSettings topic) {
    long kept = Math.max(LEAST_MARGIN_MS, topic.retentionMs() / 2);
    return new TimeWindow(Math.min(topic.beforeMs(), kept), topic.afterMs());
  }

  /** From the first and last timestamp that a broker would have taken at this time. */
  static TimeWindow between(long first, long last, long now) {
    // The broker's sum overflows where it has no limit.
    return new TimeWindow(
        now - Math.max(first, -UNLIMITED_MS), last < first ? UNLIMITED_MS : last - now);
  }

  /** The wanted timestamp if it is safely inside, and otherwise the one nearest the present. */
  long stamp(long wanted, long now) {
    long earliest = now - beforeMs + marginMs();
    long latest = now + afterMs;
    return wanted >= earliest && wanted <= latest
        ? wanted
        : Math.min(latest, Math.max(earliest, now));
  }

  boolean isUsable() {
    return beforeMs + afterMs >= marginMs();
  }

  private long marginMs() {
    return Math.max(LEAST_MARGIN_MS, Math.min(MOST_MARGIN_MS, beforeMs / 2));
  }
}
