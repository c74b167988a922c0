package io.srtl1.processor.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.kafka.internal.Origin;
import io.srtl1.processor.internal.output.TopicRules;
import io.srtl1.schemas.internal.Codec;
import java.util.function.Supplier;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.api.Record;

/**
 * A record of the snapshot topic, as it came. It is the key between the steps, so that any of them
 * can still turn it into a dead letter.
 *
 * @param decodedNanos {@link System#nanoTime} when it was handed to the solver
 */
record InputRecord(Record<byte[], byte[]> record, Origin origin, long decodedNanos) {
  /** A first byte and a GUID. */
  private static final int SCHEMA_ID_BYTES = 17;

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

  /** An output with this one's value, and with the header that names its schema, if one does. */
  Record<byte[], byte[]> copy(TopicRules rules, Supplier<String> spareKey) {
    Record<byte[], byte[]> copy = output(record.value(), rules, spareKey);
    Header id = record.headers().lastHeader(Codec.SCHEMA_ID_HEADER);
    if (id != null && id.value() != null && id.value().length <= SCHEMA_ID_BYTES) {
      copy.headers().add(id);
    }
    return copy;
  }
}
