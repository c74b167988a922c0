package io.srtl1.dashboard.internal.topics;

import static java.util.stream.Collectors.toSet;

import io.srtl1.dashboard.internal.state.Status;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.GroupLag;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** Asks for the processor's lag, and so also learns whether the cluster answers. */
public final class LagProbe implements AutoCloseable {
  private final Admin admin;
  private final String topic;
  private final String group;

  public LagProbe(Cluster cluster, String group) {
    admin = cluster.admin();
    topic = cluster.snapshots().name();
    this.group = group;
  }

  public Status.Lag measure() throws InterruptedException {
    try {
      GroupLag lag = GroupLag.measure(admin, group, partitions());
      return new Status.Lag(
          true, lag.records(), lag.hasCommits() ? null : "no commits by group " + group, members());
    } catch (ExecutionException e) {
      if (e.getCause() instanceof UnknownTopicOrPartitionException) {
        return new Status.Lag(true, null, "no topic " + topic + " yet");
      } else if (e.getCause() instanceof TopicAuthorizationException) {
        return new Status.Lag(true, null, "no access to topic " + topic);
      }
      return e.getCause() instanceof AuthorizationException
          ? new Status.Lag(true, null, "no access to group " + group)
          : new Status.Lag(false, null, "Kafka does not answer");
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  /** A processor that has died leaves no lag while nothing is sent, but it leaves its group. */
  private @Nullable Integer members() throws InterruptedException {
    try {
      var options = new DescribeConsumerGroupsOptions().timeoutMs(GroupLag.TIMEOUT_MS);
      return admin.describeConsumerGroups(List.of(group), options).all().get().values().stream()
          .mapToInt(description -> description.members().size())
          .sum();
    } catch (ExecutionException e) {
      return e.getCause() instanceof GroupIdNotFoundException ? 0 : null;
    }
  }

  private Set<TopicPartition> partitions() throws ExecutionException, InterruptedException {
    return admin
        .describeTopics(List.of(topic), new DescribeTopicsOptions().timeoutMs(GroupLag.TIMEOUT_MS))
        .allTopicNames()
        .get()
        .values()
        .stream()
        .flatMap(description -> description.partitions().stream())
        .map(partition -> new TopicPartition(topic, partition.partition()))
        .collect(toSet());
  }
}
