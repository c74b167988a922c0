package io.srtl1.processor.internal.output;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.TopicSettings;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.StreamsConfig;

/** An application's output topics. */
public final class OutputTopicSet {
  private static final int CHECKS = 40;
  private static final Duration CHECK_PAUSE = Duration.ofMillis(50);

  private final List<OutputTopic> topics;

  /** Reads the topics' settings, and fits the application's properties to them. */
  public OutputTopicSet(Cluster cluster, Map<String, Object> properties, String... names) {
    Map<String, Object> producer = new StreamsConfig(properties).getProducerConfigs("");
    long sendable =
        Math.min(number(producer, "max.request.size"), number(producer, "buffer.memory"));
    topics = Arrays.stream(names).map(name -> output(cluster, name, sendable)).toList();
    ReportingClientSupplier.install(properties, topics.toArray(OutputTopic[]::new));
    // A topic's limit is on a whole batch, so larger batches would have to be split and resent.
    int smallest = topics.stream().mapToInt(OutputTopic::payloadBytes).min().orElseThrow();
    properties.put("producer.batch.size", (int) Math.min(number(producer, "batch.size"), smallest));
  }

  public OutputTopic get(String name) {
    return topics.stream().filter(topic -> topic.name().equals(name)).findFirst().orElseThrow();
  }

  /** The records of a refused batch fail in turn, and the one at fault may be yet to come. */
  public boolean hasAdapted() {
    for (int checks = 0; checks < CHECKS; checks++) {
      if (topics.stream().anyMatch(OutputTopic::hasJustRefused)) {
        return true;
      }
      LockSupport.parkNanos(CHECK_PAUSE.toNanos());
    }
    return false;
  }

  private static OutputTopic output(Cluster cluster, String topic, long sendableBytes) {
    Supplier<TopicSettings> reader =
        () -> {
          try (Admin admin = cluster.admin()) {
            return TopicSettings.read(admin, topic);
          }
        };
    return new OutputTopic(topic, reader, sendableBytes, InstantSource.system());
  }

  private static long number(Map<String, Object> properties, String name) {
    return Long.parseLong(String.valueOf(properties.get(name)).strip());
  }
}
