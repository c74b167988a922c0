package io.srtl1.processor.internal;

import static org.apache.kafka.streams.StreamsConfig.APPLICATION_ID_CONFIG;
import static org.apache.kafka.streams.StreamsConfig.COMMIT_INTERVAL_MS_CONFIG;
import static org.apache.kafka.streams.StreamsConfig.EXACTLY_ONCE_V2;
import static org.apache.kafka.streams.StreamsConfig.NUM_STREAM_THREADS_CONFIG;
import static org.apache.kafka.streams.StreamsConfig.PROCESSING_GUARANTEE_CONFIG;

import io.srtl1.core.InvalidInputException;
import io.srtl1.detector.Detector;
import io.srtl1.detector.internal.SolveCost;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.ClusterSettings;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An application's Kafka Streams properties: its flags, over the user's, over the defaults here.
 */
public final class StreamsProperties {
  private static final String TRANSACTION_TIMEOUT = "transaction.timeout.ms";

  private StreamsProperties() {}

  /** For the processor. */
  public static Map<String, Object> of(
      Cluster cluster, Detector detector, ProcessorSettings settings) {
    return of(
        cluster,
        settings,
        new Deadlines(SolveCost.seconds(detector), SolveCost.longestSeconds(detector)));
  }

  /**
   * For any application. One that is not the processor must name its id in the settings.
   *
   * @param recordSeconds a rough cost of one input record
   */
  public static Map<String, Object> of(
      Cluster cluster, ProcessorSettings settings, double recordSeconds) {
    return of(cluster, settings, new Deadlines(recordSeconds, recordSeconds));
  }

  private static Map<String, Object> of(
      Cluster cluster, ProcessorSettings settings, Deadlines deadlines) {
    Map<String, Object> properties = cluster.streamsProperties(defaults(deadlines));
    properties.put(APPLICATION_ID_CONFIG, settings.group(cluster));
    if (settings.threads() != null) {
      properties.put(NUM_STREAM_THREADS_CONFIG, settings.threads());
    }
    if (settings.exactlyOnce()) {
      properties.put(PROCESSING_GUARANTEE_CONFIG, EXACTLY_ONCE_V2);
    }
    // A commit ends a transaction, which readers wait for. Otherwise it only bounds the repeats.
    properties.putIfAbsent(COMMIT_INTERVAL_MS_CONFIG, exactlyOnce(properties) ? 100 : 1000);
    if (exactlyOnce(properties)) {
      fitTransactions(properties, deadlines);
    }
    return properties;
  }

  static boolean exactlyOnce(Map<String, Object> properties) {
    return EXACTLY_ONCE_V2.equals(properties.get(PROCESSING_GUARANTEE_CONFIG));
  }

  private static void fitTransactions(Map<String, Object> properties, Deadlines deadlines) {
    long commitMs =
        milliseconds(COMMIT_INTERVAL_MS_CONFIG, properties.get(COMMIT_INTERVAL_MS_CONFIG));
    Object plain =
        properties.getOrDefault(TRANSACTION_TIMEOUT, deadlines.transactionTimeoutMs(commitMs));
    // Streams checks only the name with the prefix.
    int timeoutMs =
        milliseconds(
            TRANSACTION_TIMEOUT, properties.getOrDefault("producer." + TRANSACTION_TIMEOUT, plain));
    properties.put("producer." + TRANSACTION_TIMEOUT, timeoutMs);
    if (timeoutMs <= commitMs) {
      throw new InvalidInputException(
          "With exactly-once, commit.interval.ms (%s) must be less than %s (%s), or every transaction would time out."
              .formatted(commitMs, TRANSACTION_TIMEOUT, timeoutMs));
    }
  }

  private static int milliseconds(String name, @Nullable Object value) {
    try {
      return Integer.parseInt(String.valueOf(value).strip());
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          name + " must be a whole number of milliseconds below 2^31, not '" + value + "'.", e);
    }
  }

  private static Map<String, Object> defaults(Deadlines deadlines) {
    Map<String, Object> defaults = new HashMap<>();
    int cores = Runtime.getRuntime().availableProcessors();
    defaults.put(NUM_STREAM_THREADS_CONFIG, Math.min(cores, ClusterSettings.DEFAULT_PARTITIONS));
    defaults.put("consumer.isolation.level", "read_committed");

    // Large batches for a backlog, and a short wait for a trickle.
    defaults.put("producer.batch.size", 256 << 10);
    defaults.put("producer.linger.ms", 10);
    defaults.put("producer.buffer.memory", 16 << 20);
    defaults.put("producer.max.request.size", 8 << 20);
    defaults.put("consumer.fetch.max.bytes", 8 << 20);
    defaults.put("max.task.idle.ms", -1);

    // A batch that is too large for its topic is split and sent again. If a new producer's second
    // batch has been taken by then, the parts of its first are out of order for ever.
    defaults.put("producer.max.in.flight.requests.per.connection", 1);

    // A killed instance's partitions move on in seconds, and a lost broker is waited for.
    defaults.put("consumer.session.timeout.ms", 10_000);
    defaults.put("consumer.heartbeat.interval.ms", 1000);
    defaults.put("task.timeout.ms", Duration.ofDays(365).toMillis());

    defaults.put("consumer.max.poll.records", deadlines.pollRecords());
    defaults.put("consumer.max.poll.interval.ms", deadlines.pollIntervalMs());
    return defaults;
  }
}
