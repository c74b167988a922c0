package io.srtl1.processor.internal;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.GroupLag;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks the cluster for the lag every second, and so also learns whether it answers. Kafka Streams
 * tells neither: it stays RUNNING without a broker, and its lag is as old as its last fetch.
 */
public final class ClusterWatch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ClusterWatch.class);

  private final Admin admin;
  private final List<String> outputs;
  private final @Nullable String group;
  private final Supplier<Set<TopicPartition>> assigned;
  private final Thread thread = new Thread(this::watch, "srtl1-cluster-watch");
  private volatile boolean reachable = true;
  private volatile long lag;

  ClusterWatch(
      Cluster cluster,
      List<String> outputs,
      @Nullable String group,
      Supplier<Set<TopicPartition>> assigned) {
    admin = cluster.admin();
    this.outputs = outputs;
    this.group = group;
    this.assigned = assigned;
    thread.setDaemon(true);
  }

  /** Starts to watch for a program that only writes, and so has no group and no lag. */
  public static ClusterWatch ofProducer(Cluster cluster, String topic) {
    ClusterWatch watch = new ClusterWatch(cluster, List.of(topic), null, Set::of);
    watch.start();
    return watch;
  }

  void start() {
    thread.start();
  }

  /** Whether the topics exist, and the group's coordinator and our partitions' leaders answer. */
  public boolean reachable() {
    return reachable;
  }

  /** The lag of the assigned partitions, as last seen. */
  long lag() {
    return lag;
  }

  @Override
  public void close() {
    thread.interrupt();
    admin.close(Duration.ZERO);
  }

  private void watch() {
    try {
      while (true) {
        check();
        SECONDS.sleep(1);
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private void check() throws InterruptedException {
    try {
      admin
          .describeTopics(outputs, new DescribeTopicsOptions().timeoutMs(GroupLag.TIMEOUT_MS))
          .allTopicNames()
          .get();
      lag = group == null ? 0 : GroupLag.measure(admin, group, assigned.get()).records();
      if (!reachable) {
        LOG.info("Kafka answers again.");
      }
      reachable = true;
    } catch (ExecutionException | KafkaException e) {
      if (reachable && !thread.isInterrupted()) {
        boolean gone = e.getCause() instanceof UnknownTopicOrPartitionException;
        LOG.warn("Kafka {}; waiting.", gone ? "has lost a topic" : "does not answer");
      }
      reachable = false;
    }
  }
}
