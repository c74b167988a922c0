package io.srtl1.processor.internal;

import io.srtl1.kafka.internal.Origin;
import java.time.Duration;
import org.apache.kafka.streams.processor.api.Record;

/**
 * A record of the snapshot topic, as it came. It is the key between the steps, so that any of them
 * can still turn it into a dead letter.
 *
 * @param decodedNanos {@link System#nanoTime} when it was handed to the solver
 */
record Input(Record<byte[], byte[]> record, Origin origin, long decodedNanos) {
  private static final long OLDEST_TIMESTAMP_MS = Duration.ofDays(1).toMillis();

  /** A record with this one's key and time, and with headers that point back to it. */
  Record<byte[], byte[]> output(byte[] value) {
    Record<byte[], byte[]> output = new Record<>(record.key(), value, timestamp());
    origin.write(output.headers());
    return output;
  }

  /** The input's, unless retention might delete so old a record, or the broker refuse it. */
  private long timestamp() {
    long now = System.currentTimeMillis();
    long age = now - record.timestamp();
    return age >= 0 && age <= OLDEST_TIMESTAMP_MS ? record.timestamp() : now;
  }
}
