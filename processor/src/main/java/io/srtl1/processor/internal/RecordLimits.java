package io.srtl1.processor.internal;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.TopicLimit;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.StreamsConfig;

/**
 * The most that may be written as one record. Kafka would refuse a larger one only later, and that
 * would stop the stream at the same input on every restart.
 *
 * @param eventBytes key and value of an event
 * @param deadLetterBytes key, value and detail of a dead letter
 */
record RecordLimits(int eventBytes, int deadLetterBytes) {
  /** The largest value that is decoded. A snapshot at every other limit takes under a third. */
  static final int SNAPSHOT_BYTES = 1 << 20;

  /** Room for the batch's framing and the short headers. */
  private static final int FRAMING_BYTES = 384;

  /** Asks the output topics, and holds them to what this producer will send. */
  static RecordLimits of(Admin admin, Cluster cluster, StreamsConfig config) {
    Map<String, Object> producer = config.getProducerConfigs("");
    long sendable =
        Math.min(number(producer, "max.request.size"), number(producer, "buffer.memory"));
    return new RecordLimits(
        payload(Math.min(sendable, TopicLimit.bytes(admin, cluster.detections().name()))),
        payload(Math.min(sendable, TopicLimit.bytes(admin, cluster.deadLetters()))));
  }

  /** A topic's limit is on a whole batch, so larger batches would have to be split and resent. */
  long batchBytes(StreamsConfig config) {
    long wanted = number(config.getProducerConfigs(""), "batch.size");
    return Math.min(wanted, Math.min(eventBytes, deadLetterBytes));
  }

  /** Compression makes random bytes longer, by less than the hundredth that is left free. */
  private static int payload(long batchBytes) {
    return (int) Math.max(0, batchBytes - batchBytes / 100 - FRAMING_BYTES);
  }

  private static long number(Map<String, Object> properties, String name) {
    return Long.parseLong(String.valueOf(properties.get(name)));
  }
}
