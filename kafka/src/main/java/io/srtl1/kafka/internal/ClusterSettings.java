package io.srtl1.kafka.internal;

import io.srtl1.core.InvalidInputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user can say about a cluster.
 *
 * @param properties any Kafka client or Streams properties, and the schema registry's
 * @param partitions of each topic that is created
 * @param replicationFactor of each topic that is created; null suits it to the cluster
 * @param connectTimeout how long a broker that does not answer is waited for at the start
 * @param writerSchemas other versions of the schemas, for single-object records
 */
public record ClusterSettings(
    String bootstrapServers,
    Map<String, String> properties,
    TopicNames topics,
    int partitions,
    @Nullable Short replicationFactor,
    Duration connectTimeout,
    List<Path> writerSchemas) {
  public static final int DEFAULT_PARTITIONS = 6;

  /** Leaves room for the JVM's start within 15 s. */
  public static final int DEFAULT_CONNECT_SECONDS = 11;

  public ClusterSettings {
    if (partitions < 1 || (replicationFactor != null && replicationFactor < 1)) {
      throw new InvalidInputException("A topic needs at least one partition and one replica.");
    }
    if (connectTimeout.toSeconds() < 1) {
      throw new InvalidInputException("The connect timeout must be at least one second.");
    }
    properties = Map.copyOf(properties);
    writerSchemas = List.copyOf(writerSchemas);
  }

  /** Leaves out the properties, which hold secrets. */
  @Override
  public String toString() {
    return bootstrapServers + " " + topics;
  }
}
