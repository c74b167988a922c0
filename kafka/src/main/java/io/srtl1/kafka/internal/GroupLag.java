package io.srtl1.kafka.internal;

import static java.util.stream.Collectors.toMap;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/**
 * How far a consumer group is behind.
 *
 * @param records past its committed offsets, or from the earliest where it has none
 * @param hasCommits whether it has committed an offset for any of the partitions
 */
public record GroupLag(long records, boolean hasCommits) {
  /** How long the cluster has to answer each question. */
  public static final int TIMEOUT_MS = 4000;

  public static GroupLag measure(Admin admin, String group, Set<TopicPartition> partitions)
      throws ExecutionException, InterruptedException {
    Map<TopicPartition, OffsetAndMetadata> committed =
        admin
            .listConsumerGroupOffsets(
                group, new ListConsumerGroupOffsetsOptions().timeoutMs(TIMEOUT_MS))
            .partitionsToOffsetAndMetadata()
            .get();
    Map<TopicPartition, ListOffsetsResultInfo> ends =
        offsets(admin, partitions, OffsetSpec.latest());
    long sum = 0;
    for (var start : offsets(admin, partitions, OffsetSpec.earliest()).entrySet()) {
      OffsetAndMetadata commit = committed.get(start.getKey());
      ListOffsetsResultInfo end = ends.getOrDefault(start.getKey(), start.getValue());
      long next = Math.max(start.getValue().offset(), commit == null ? 0 : commit.offset());
      sum += Math.max(0, end.offset() - next);
    }
    return new GroupLag(sum, partitions.stream().anyMatch(p -> committed.get(p) != null));
  }

  private static Map<TopicPartition, ListOffsetsResultInfo> offsets(
      Admin admin, Set<TopicPartition> partitions, OffsetSpec which)
      throws ExecutionException, InterruptedException {
    return admin
        .listOffsets(
            partitions.stream().collect(toMap(partition -> partition, partition -> which)),
            new ListOffsetsOptions(IsolationLevel.READ_COMMITTED).timeoutMs(TIMEOUT_MS))
        .all()
        .get();
  }
}
