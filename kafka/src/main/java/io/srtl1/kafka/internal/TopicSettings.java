package io.srtl1.kafka.internal;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_AFTER_MAX_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_BEFORE_MAX_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.DescribeConfigsOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;

/**
 * The settings of a topic that decide which records it takes and keeps. {@link Long#MAX_VALUE}
 * stands for no limit.
 *
 * @param batchBytes the largest batch
 * @param beforeMs how far a timestamp may lie before the broker's clock
 * @param afterMs how far a timestamp may lie after it
 * @param retentionMs the age of a timestamp at which its record may be deleted
 * @param compacted whether it needs keys, and keeps only the last record of each
 */
public record TopicSettings(
    long batchBytes, long beforeMs, long afterMs, long retentionMs, boolean compacted) {
  /** What stands in where the topic cannot be asked. */
  public static final TopicSettings ASSUMED = of(Map.of());

  private static final int TIMEOUT_MS = 15_000;

  /**
   * Asks the broker.
   *
   * @throws KafkaException if the topic is missing, this user may not ask, or no answer comes
   */
  public static TopicSettings read(Admin admin, String topic) {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    var answer =
        admin.describeConfigs(
            List.of(resource), new DescribeConfigsOptions().timeoutMs(TIMEOUT_MS));
    try {
      Map<String, String> values = new HashMap<>();
      for (Config config : answer.all().toCompletionStage().toCompletableFuture().join().values()) {
        config.entries().forEach(entry -> values.put(entry.name(), entry.value()));
      }
      return of(values);
    } catch (CompletionException e) {
      throw e.getCause() instanceof KafkaException known ? known : new KafkaException(e);
    }
  }

  /** From Kafka's names and values. */
  public static TopicSettings of(Map<String, String> values) {
    boolean brokerStamps = "LogAppendTime".equals(values.get(MESSAGE_TIMESTAMP_TYPE_CONFIG));
    // Brokers before 3.6 have one limit for both directions.
    long either = limit(values, "message.timestamp.difference.max.ms", Long.MAX_VALUE);
    String policy = Objects.requireNonNullElse(values.get(CLEANUP_POLICY_CONFIG), "delete");
    return new TopicSettings(
        limit(values, MAX_MESSAGE_BYTES_CONFIG, 1 << 20),
        brokerStamps
            ? Long.MAX_VALUE
            : limit(values, MESSAGE_TIMESTAMP_BEFORE_MAX_MS_CONFIG, either),
        brokerStamps
            ? Long.MAX_VALUE
            : limit(values, MESSAGE_TIMESTAMP_AFTER_MAX_MS_CONFIG, either),
        policy.contains("delete")
            ? limit(values, RETENTION_MS_CONFIG, Long.MAX_VALUE)
            : Long.MAX_VALUE,
        policy.contains("compact"));
  }

  private static long limit(Map<String, String> values, String name, long fallback) {
    String value = values.get(name);
    long limit = value == null ? fallback : Long.parseLong(value);
    return limit < 0 ? Long.MAX_VALUE : limit;
  }
}
