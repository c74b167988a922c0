package io.srtl1.kafka.internal;

import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;

import java.util.List;
import java.util.concurrent.CompletionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;

/** The largest batch that a topic takes. */
public final class TopicLimit {
  private static final int KAFKA_DEFAULT = 1 << 20;

  private TopicLimit() {}

  /** Kafka's default stands in where the topic is missing, or this user may not ask. */
  public static long bytes(Admin admin, String topic) {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    try {
      Config config =
          admin
              .describeConfigs(List.of(resource))
              .all()
              .toCompletionStage()
              .toCompletableFuture()
              .join()
              .get(resource);
      ConfigEntry limit = config == null ? null : config.get(MAX_MESSAGE_BYTES_CONFIG);
      return limit == null ? KAFKA_DEFAULT : Long.parseLong(limit.value());
    } catch (CompletionException e) {
      return KAFKA_DEFAULT;
    }
  }
}
