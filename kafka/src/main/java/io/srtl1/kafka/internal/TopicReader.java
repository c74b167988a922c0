package io.srtl1.kafka.internal;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows every partition of some topics, on one thread. It joins no group, commits nothing and
 * creates no topic, so it disturbs nobody. While the broker is away, polls come back empty.
 *
 * <p>A topic that appears later is read from its beginning. Not every pipeline has truth, tracks or
 * points, so a user who may not read those goes without them, unless they are named first.
 */
public final class TopicReader implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TopicReader.class);
  private static final Duration START_TIMEOUT = Duration.ofSeconds(60);
  private static final Duration IDLE_TIME = Duration.ofSeconds(1);

  private final Cluster cluster;
  private final Set<String> optional;
  private final Consumer<byte[], byte[]> consumer;
  private final AwaitedTopics awaited;
  private long lastRecordAt = System.nanoTime() - IDLE_TIME.toNanos();
  private final Set<String> saidDenied = new HashSet<>();

  /** Once this returns, no later record is missed. */
  public TopicReader(Cluster cluster, boolean fromBeginning, String... topics) throws IOException {
    this.cluster = cluster;
    optional =
        Stream.of(topics)
            .skip(1)
            .filter(
                List.of(cluster.truth().name(), cluster.tracks().name(), cluster.points().name())
                    ::contains)
            .collect(toSet());
    consumer = cluster.consumer();
    awaited = new AwaitedTopics(cluster::admin);
    try {
      List<TopicPartition> partitions = new ArrayList<>();
      for (String topic : topics) {
        partitions.addAll(partitionsAtStart(topic));
      }
      follow(partitions);
      if (!fromBeginning) {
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
      ConsumerRecords<byte[], byte[]> records = fetch(timeout);
      // A producer makes its topics and then writes, so its first record means that they are there.
      boolean begins =
          !records.isEmpty() && System.nanoTime() - lastRecordAt >= IDLE_TIME.toNanos();
      follow(awaited.appeared(begins));
      if (!records.isEmpty()) {
        lastRecordAt = System.nanoTime();
      }
      return records;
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
    awaited.close();
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  private List<TopicPartition> partitionsAtStart(String topic) {
    try {
      List<TopicPartition> partitions = partitions(topic, START_TIMEOUT);
      if (partitions.isEmpty()) {
        awaited.missing(topic);
        if (!optional.contains(topic) || topic.equals(cluster.points().name())) {
          LOG.info("There is no topic {} yet; it is read once it appears.", topic);
        }
      }
      return partitions;
    } catch (TopicAuthorizationException e) {
      skipDenied(e);
      return List.of();
    }
  }

  private ConsumerRecords<byte[], byte[]> fetch(Duration timeout) {
    if (consumer.assignment().isEmpty()) {
      LockSupport.parkNanos(timeout.toNanos());
      return ConsumerRecords.empty();
    }
    try {
      followNewPartitions();
      return consumer.poll(timeout);
    } catch (TopicAuthorizationException e) {
      skipDenied(e);
      return ConsumerRecords.empty();
    }
  }

  private void skipDenied(TopicAuthorizationException denial) {
    Set<String> denied = denial.unauthorizedTopics();
    if (denied.isEmpty() || !optional.containsAll(denied)) {
      throw denial;
    }
    for (String topic : denied) {
      if (saidDenied.add(topic)) {
        LOG.info("This user may not read {}, so it is left out.", topic);
      }
      awaited.denied(topic);
    }
    consumer.assign(
        consumer.assignment().stream().filter(p -> !denied.contains(p.topic())).toList());
  }

  /** The consumer refreshes its metadata by itself; this only looks at it. */
  private void followNewPartitions() {
    Set<TopicPartition> known = consumer.assignment();
    List<TopicPartition> added = new ArrayList<>();
    try {
      for (String topic : known.stream().map(TopicPartition::topic).collect(toSet())) {
        added.addAll(partitions(topic, Duration.ZERO));
      }
    } catch (TimeoutException brokerIsAway) {
      return;
    }
    added.removeAll(known);
    follow(added);
  }

  private void follow(List<TopicPartition> added) {
    if (!added.isEmpty()) {
      Set<TopicPartition> all = new HashSet<>(consumer.assignment());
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
