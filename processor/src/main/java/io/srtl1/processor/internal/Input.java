package io.srtl1.processor.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.kafka.internal.Origin;
import io.srtl1.processor.internal.output.TopicRules;
import java.util.function.Supplier;
import org.apache.kafka.streams.processor.api.Record;

/**
 * A record of the snapshot topic, as it came. It is the key between the steps, so that any of them
 * can still turn it into a dead letter.
 *
 * @param decodedNanos {@link System#nanoTime} when it was handed to the solver
 */
record Input(Record<byte[], byte[]> record, Origin origin, long decodedNanos) {
  int keyBytes() {
    return record.key() == null ? 0 : record.key().length;
  }

  /**
   * A record with this one's key and time, as far as the rules allow, and with headers that point
   * back to it.
   *
   * @param spareKey for a compacted topic, where this record has no key; it must be unique
   */
  Record<byte[], byte[]> output(byte[] value, TopicRules rules, Supplier<String> spareKey) {
    byte[] key =
        record.key() == null && rules.needsKey() ? spareKey.get().getBytes(UTF_8) : record.key();
    long timestamp = rules.timestamp(record.timestamp(), System.currentTimeMillis());
    Record<byte[], byte[]> output = new Record<>(key, value, timestamp);
    origin.write(output.headers());
    return output;
  }
}
