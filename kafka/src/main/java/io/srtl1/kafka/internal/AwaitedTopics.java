package io.srtl1.kafka.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/**
 * Watches for the topics that a reader cannot read yet. It asks on a connection of its own, since
 * on the consumer's the question would queue behind a fetch.
 */
final class AwaitedTopics implements AutoCloseable {
  private static final Duration WHILE_MISSING = Duration.ofMillis(500);

  /** Each denial is a line in the broker's audit log. */
  private static final Duration WHILE_DENIED = Duration.ofMinutes(1);

  private static final int TIMEOUT_MS = 1000;

  private record Wait(boolean denied, long until) {}

  private final Supplier<Admin> admins;
  private final Map<String, Wait> waits = new LinkedHashMap<>();
  private @Nullable Admin admin;

  AwaitedTopics(Supplier<Admin> admins) {
    this.admins = admins;
  }

  void missing(String topic) {
    waits.put(topic, new Wait(false, System.nanoTime() + WHILE_MISSING.toNanos()));
  }

  void denied(String topic) {
    waits.put(topic, new Wait(true, System.nanoTime() + WHILE_DENIED.toNanos()));
  }

  /**
   * The partitions of the topics that have appeared, which are then awaited no longer.
   *
   * @param now whether to ask about the missing ones before their time
   */
  List<TopicPartition> appeared(boolean now) {
    List<TopicPartition> found = new ArrayList<>();
    for (Map.Entry<String, Wait> entry : Map.copyOf(waits).entrySet()) {
      Wait wait = entry.getValue();
      if (System.nanoTime() - wait.until() >= 0 || (now && !wait.denied())) {
        found.addAll(partitionsIfPresent(entry.getKey()));
      }
    }
    return found;
  }

  @Override
  public void close() {
    if (admin != null) {
      admin.close(Duration.ZERO);
    }
  }

  private List<TopicPartition> partitionsIfPresent(String topic) {
    try {
      TopicDescription found = describe(topic).get(TIMEOUT_MS, MILLISECONDS);
      waits.remove(topic);
      return found.partitions().stream()
          .map(partition -> new TopicPartition(topic, partition.partition()))
          .toList();
    } catch (ExecutionException | TimeoutException e) {
      if (e.getCause() instanceof AuthorizationException) {
        denied(topic);
      } else {
        missing(topic);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return List.of();
  }

  private Future<TopicDescription> describe(String topic) {
    if (admin == null) {
      admin = admins.get();
    }
    return admin
        .describeTopics(List.of(topic), new DescribeTopicsOptions().timeoutMs(TIMEOUT_MS))
        .topicNameValues()
        .values()
        .iterator()
        .next();
  }
}
