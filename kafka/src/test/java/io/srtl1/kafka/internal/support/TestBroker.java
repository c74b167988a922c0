package io.srtl1.kafka.internal.support;

import static io.srtl1.kafka.internal.ClusterSettings.DEFAULT_PARTITIONS;

import io.srtl1.broker.internal.EmbeddedBroker;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.ClusterSettings;
import io.srtl1.kafka.internal.TopicNames;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;

/**
 * One test's view of a real broker. The test has topics of its own, and so also an application id
 * of its own, which is named after the snapshot topic.
 */
public record TestBroker(String bootstrapServer, String prefix) {
  private static final AtomicInteger TESTS = new AtomicInteger();
  private static EmbeddedBroker shared;

  /** New topic names on the broker that all tests of a JVM share. */
  public static synchronized TestBroker fresh() {
    if (shared == null) {
      try {
        Path data = Files.createTempDirectory(Path.of("target"), "broker-");
        // It is never restarted, and a loaded machine must not get it fenced.
        shared = EmbeddedBroker.start(0, data, Map.of("broker.session.timeout.ms", "60000"));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return new TestBroker(shared.bootstrapServer(), "test" + TESTS.incrementAndGet());
  }

  public TopicNames topics() {
    return TopicNames.withPrefix(prefix);
  }

  public Cluster cluster() {
    return cluster(Map.of());
  }

  public Cluster cluster(Map<String, String> properties) {
    return new Cluster(
        new ClusterSettings(
            bootstrapServer,
            properties,
            topics(),
            DEFAULT_PARTITIONS,
            null,
            Program.PATIENCE,
            List.of()));
  }

  /** Starts a Kafka command of {@code bin/srtl1} on these topics. */
  public Program srtl1(Object... args) {
    return srtl1(Map.of(), args);
  }

  public Program srtl1(Map<String, String> environment, Object... args) {
    Stream<Object> where =
        Stream.of("--bootstrap-server", bootstrapServer, "--topic-prefix", prefix);
    Map<String, String> patient = new HashMap<>(environment);
    patient.putIfAbsent("SRTL1_CONNECT_TIMEOUT", Long.toString(Program.PATIENCE.toSeconds()));
    return Program.srtl1(patient, Stream.concat(Arrays.stream(args), where).toArray());
  }

  public int partitions(String topic) throws Exception {
    try (Admin admin = cluster().admin()) {
      return admin
          .describeTopics(List.of(topic))
          .allTopicNames()
          .get()
          .get(topic)
          .partitions()
          .size();
    }
  }
}
