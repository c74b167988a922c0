package io.srtl1.kafka.internal;

import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;

/** The largest batch that a topic takes. */
public final class TopicLimit {
  private TopicLimit() {}

  /** Kafka's default stands in where the topic is missing, or this user may not ask. */
  public static long bytes(Admin admin, String topic) {
    try {
      return TopicSettings.read(admin, topic).batchBytes();
    } catch (KafkaException e) {
      return TopicSettings.ASSUMED.batchBytes();
    }
  }
}
