package io.srtl1.kafka.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;

/**
 * Merges the partitions of some topics by Kafka timestamp, so that a backlog is read in the order
 * in which it was written, and not a megabyte from each partition in turn. Live records do not
 * wait.
 */
public final class TimeOrderedReader implements AutoCloseable {
  /** A partition that stays behind for this long, having no leader perhaps, is not waited for. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);

  private static final Duration POLL = Duration.ofMillis(100);
  private static final int ENOUGH_QUEUED = 100;

  private final TopicReader reader;
  private final Consumer<byte[], byte[]> consumer;
  private final Comparator<ConsumerRecord<byte[], byte[]>> order;
  private final Map<TopicPartition, Queue<ConsumerRecord<byte[], byte[]>>> queues = new HashMap<>();
  private final Map<TopicPartition, Long> awaitedSince = new HashMap<>();

  /**
   * A clock that runs only while records are held back, so a slow caller uses up none of the wait.
   */
  private long heldNanos;

  /** Of records with one timestamp, those of a topic that is named earlier come first. */
  public TimeOrderedReader(Cluster cluster, boolean fromBeginning, String... topics)
      throws IOException {
    List<String> ranks = List.of(topics);
    order =
        Comparator.<ConsumerRecord<byte[], byte[]>>comparingLong(ConsumerRecord::timestamp)
            .thenComparing(record -> ranks.indexOf(record.topic()));
    reader = new TopicReader(cluster, fromBeginning, topics);
    consumer = reader.consumer();
  }

  /** The next records. Where there are none, it returns within a tenth of a second. */
  public List<ConsumerRecord<byte[], byte[]>> poll() throws IOException {
    long start = System.nanoTime();
    ConsumerRecords<byte[], byte[]> fetched = reader.poll(POLL);
    if (queues.values().stream().anyMatch(queue -> !queue.isEmpty())) {
      heldNanos += Math.min(System.nanoTime() - start, POLL.toNanos());
    }
    for (TopicPartition partition : fetched.partitions()) {
      queue(partition).addAll(fetched.records(partition));
      awaitedSince.remove(partition);
    }
    List<ConsumerRecord<byte[], byte[]>> merged = merge();
    for (TopicPartition partition : consumer.assignment()) {
      if (queue(partition).size() < ENOUGH_QUEUED) {
        consumer.resume(Set.of(partition));
      } else {
        consumer.pause(Set.of(partition));
      }
    }
    return merged;
  }

  /** Whether a topic is being read, and so exists. */
  boolean follows(String topic) {
    return consumer.assignment().stream().anyMatch(partition -> partition.topic().equals(topic));
  }

  @Override
  public void close() {
    reader.close();
  }

  /** Takes the oldest head, until a partition runs dry that may have older records to fetch. */
  private List<ConsumerRecord<byte[], byte[]>> merge() {
    Queue<TopicPartition> heads =
        new PriorityQueue<>(Comparator.comparing(partition -> queue(partition).element(), order));
    boolean blocked = false;
    for (TopicPartition partition : consumer.assignment()) {
      if (queue(partition).isEmpty()) {
        blocked |= isAwaited(partition);
      } else {
        heads.add(partition);
      }
    }
    List<ConsumerRecord<byte[], byte[]>> merged = new ArrayList<>();
    while (!blocked && !heads.isEmpty()) {
      TopicPartition oldest = heads.remove();
      merged.add(queue(oldest).remove());
      if (queue(oldest).isEmpty()) {
        blocked = isAwaited(oldest);
      } else {
        heads.add(oldest);
      }
    }
    return merged;
  }

  private boolean isAwaited(TopicPartition partition) {
    if (consumer.currentLag(partition).orElse(1) <= 0) {
      awaitedSince.remove(partition);
      return false;
    }
    return heldNanos - awaitedSince.computeIfAbsent(partition, unused -> heldNanos)
        < LONGEST_WAIT.toNanos();
  }

  private Queue<ConsumerRecord<byte[], byte[]>> queue(TopicPartition partition) {
    return queues.computeIfAbsent(partition, unused -> new ArrayDeque<>());
  }
}
