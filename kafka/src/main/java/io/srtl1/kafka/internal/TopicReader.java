package io.srtl1.kafka.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Follows every partition of some topics, on one thread. It joins no group and commits nothing, so
 * it disturbs no other reader. While the broker is away, polls come back empty.
 */
public final class TopicReader implements AutoCloseable {
  private static final Duration START_TIMEOUT = Duration.ofSeconds(60);

  private final Cluster cluster;
  private final List<String> topics;
  private final Consumer<byte[], byte[]> consumer;

  /** Once this returns, no later record is missed. The topics must exist. */
  public TopicReader(Cluster cluster, boolean fromBeginning, String... topics) throws IOException {
    this.cluster = cluster;
    this.topics = List.of(topics);
    consumer = cluster.consumer();
    try {
      List<TopicPartition> partitions = awaitPartitions();
      consumer.assign(partitions);
      if (fromBeginning) {
        consumer.seekToBeginning(partitions);
      } else {
        consumer.seekToEnd(partitions);
      }
      partitions.forEach(consumer::position);
    } catch (KafkaException e) {
      close();
      throw cluster.explain(e);
    }
  }

  public ConsumerRecords<byte[], byte[]> poll(Duration timeout) throws IOException {
    try {
      followNewPartitions();
      return consumer.poll(timeout);
    } catch (KafkaException e) {
      throw cluster.explain(e);
    }
  }

  /** The consumer, for positions, seeks and pauses. */
  public Consumer<byte[], byte[]> consumer() {
    return consumer;
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  /** A topic that was just created may be news to the broker that is asked. */
  private List<TopicPartition> awaitPartitions() {
    long deadline = System.nanoTime() + START_TIMEOUT.toNanos();
    List<TopicPartition> partitions = new ArrayList<>();
    for (String topic : topics) {
      while (partitions(topic, START_TIMEOUT).isEmpty()) {
        if (deadline - System.nanoTime() < 0) {
          throw new KafkaException("There is no topic " + topic);
        }
        LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
      }
      partitions.addAll(partitions(topic, START_TIMEOUT));
    }
    return partitions;
  }

  /** The consumer refreshes its metadata by itself; this only looks at it. */
  private void followNewPartitions() {
    Set<TopicPartition> known = consumer.assignment();
    List<TopicPartition> added = new ArrayList<>();
    try {
      topics.forEach(topic -> added.addAll(partitions(topic, Duration.ZERO)));
    } catch (TimeoutException brokerIsAway) {
      return;
    }
    added.removeAll(known);
    if (!added.isEmpty()) {
      List<TopicPartition> all = new ArrayList<>(known);
      all.addAll(added);
      consumer.assign(all);
      consumer.seekToBeginning(added);
    }
  }

  private List<TopicPartition> partitions(String topic, Duration timeout) {
    return consumer.partitionsFor(topic, timeout).stream()
        .map(PartitionInfo::partition)
        .map(partition -> new TopicPartition(topic, partition))
        .toList();
  }
}
