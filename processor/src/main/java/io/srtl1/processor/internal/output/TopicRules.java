package io.srtl1.processor.internal.output;

import io.srtl1.kafka.internal.TopicSettings;
import java.time.Duration;

/**
 * What a record must be like for an output topic to take it.
 *
 * @param payloadBytes the most for key, value and detail together; -1 if no record fits at all
 */
public record TopicRules(int payloadBytes, TimeWindow window, boolean needsKey) {
  /** Room for the batch's framing and the short headers. */
  private static final int FRAMING_BYTES = 384;

  /** An older output might be deleted unread, by a retention that we cannot see. */
  private static final long OLDEST_TIMESTAMP_MS = Duration.ofDays(1).toMillis();

  static TopicRules of(TopicSettings topic, long sendableBytes) {
    long batch = Math.min(topic.batchBytes(), sendableBytes);
    // Compression makes random bytes longer, by less than the hundredth that is left free.
    int payload = (int) Math.max(0, batch - batch / 100 - FRAMING_BYTES);
    return new TopicRules(payload, TimeWindow.of(topic), topic.compacted());
  }

  /** The input's timestamp, unless the output might be refused or lost for it. */
  public long timestamp(long input, long now) {
    long age = now - input;
    return window.stamp(age >= 0 && age <= OLDEST_TIMESTAMP_MS ? input : now, now);
  }

  TopicRules withPayloadBytes(int bytes) {
    return new TopicRules(bytes, window, needsKey);
  }

  TopicRules withWindow(TimeWindow narrower) {
    return new TopicRules(payloadBytes, narrower, needsKey);
  }

  TopicRules withKeys() {
    return new TopicRules(payloadBytes, window, true);
  }
}
