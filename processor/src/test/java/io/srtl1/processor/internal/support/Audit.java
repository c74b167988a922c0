package io.srtl1.processor.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Settings;
import io.srtl1.detector.Detector;
import io.srtl1.detector.RejectedSnapshotException;
import io.srtl1.detector.SnapshotSolver;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.GroupLag;
import io.srtl1.kafka.internal.HeaderNames;
import io.srtl1.kafka.internal.TopicReader;
import io.srtl1.processor.internal.ProcessorSettings;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.BadRecordException;
import io.srtl1.simulator.internal.BuiltInArray;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * What became of every offset of the snapshot topic. Making one fails unless each gave the event of
 * an offline solve, or else a dead letter with its bytes and the right reason, or is a tombstone.
 *
 * @param repeats committed outputs beyond the first for their input
 */
public record Audit(long events, long deadLetters, long tombstones, long repeats) {
  private record Source(int partition, long offset) {}

  /** Waits until the processor has committed all its input, then audits. */
  public static Audit of(Cluster cluster) throws IOException {
    return of(cluster, capturedAt -> BuiltInArray.get());
  }

  /** The same, where the array depends on the time of capture. */
  public static Audit of(Cluster cluster, Function<Instant, AntennaArray> arrays)
      throws IOException {
    awaitDrained(cluster);
    List<ConsumerRecord<byte[], byte[]>> outputs =
        readAll(cluster, cluster.detections().name(), cluster.deadLetters());
    Map<Source, List<ConsumerRecord<byte[], byte[]>>> bySource =
        outputs.stream().collect(groupingBy(Audit::source));
    List<ConsumerRecord<byte[], byte[]>> inputs = readAll(cluster, cluster.snapshots().name());
    Offline offline = new Offline(cluster, arrays);
    Audit sum =
        inputs.parallelStream()
            .map(
                input -> {
                  Source source = new Source(input.partition(), input.offset());
                  return offline.check(source, input, bySource.getOrDefault(source, List.of()));
                })
            .reduce(new Audit(0, 0, 0, 0), Audit::plus);
    assertThat(sum.events + sum.deadLetters + sum.repeats)
        .as("outputs that have an input")
        .isEqualTo(outputs.size());
    return sum;
  }

  public static void awaitDrained(Cluster cluster) {
    try (Admin admin = cluster.admin()) {
      await()
          .atMost(Faults.PATIENCE)
          .ignoreExceptionsInstanceOf(ExecutionException.class)
          .until(() -> lag(admin, cluster), lag -> lag == 0);
    }
  }

  public static long lag(Admin admin, Cluster cluster)
      throws ExecutionException, InterruptedException {
    String topic = cluster.snapshots().name();
    Set<TopicPartition> partitions =
        admin.describeTopics(List.of(topic)).allTopicNames().get().get(topic).partitions().stream()
            .map(partition -> new TopicPartition(topic, partition.partition()))
            .collect(Collectors.toSet());
    return GroupLag.measure(admin, ProcessorSettings.defaults().group(cluster), partitions)
        .records();
  }

  /** Every committed record of these topics, once no transaction is open on them. */
  public static List<ConsumerRecord<byte[], byte[]>> readAll(Cluster cluster, String... topics)
      throws IOException {
    List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
    try (TopicReader reader = new TopicReader(cluster, true, topics);
        Admin admin = cluster.admin()) {
      var latest =
          reader.consumer().assignment().stream()
              .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest()));
      var ends = admin.listOffsets(latest).all().toCompletionStage().toCompletableFuture().join();
      long deadline = System.nanoTime() + Faults.PATIENCE.toNanos();
      while (ends.keySet().stream()
          .anyMatch(p -> reader.consumer().position(p) < ends.get(p).offset())) {
        assertThat(deadline - System.nanoTime()).as("time left to read").isPositive();
        reader.poll(Duration.ofMillis(100)).forEach(records::add);
      }
    }
    return records;
  }

  public static String header(ConsumerRecord<byte[], byte[]> record, String name) {
    return new String(record.headers().lastHeader(name).value(), UTF_8);
  }

  private static Source source(ConsumerRecord<byte[], byte[]> output) {
    return new Source(
        Integer.parseInt(header(output, HeaderNames.SOURCE_PARTITION)),
        Long.parseLong(header(output, HeaderNames.SOURCE_OFFSET)));
  }

  private Audit plus(Audit other) {
    return new Audit(
        events + other.events,
        deadLetters + other.deadLetters,
        tombstones + other.tombstones,
        repeats + other.repeats);
  }

  /** Solves again, with the settings that each event names. */
  private static final class Offline {
    private final Cluster cluster;
    private final Function<Instant, AntennaArray> arrays;
    private final Map<List<Object>, ThreadLocal<SnapshotSolver>> workers =
        new ConcurrentHashMap<>();

    Offline(Cluster cluster, Function<Instant, AntennaArray> arrays) {
      this.arrays = arrays;
      this.cluster = cluster;
    }

    Audit check(
        Source source,
        ConsumerRecord<byte[], byte[]> input,
        List<ConsumerRecord<byte[], byte[]>> outputs) {
      if (input.value() == null) {
        assertThat(outputs).as("outputs of the tombstone %s", source).isEmpty();
        return new Audit(0, 0, 1, 0);
      }
      assertThat(outputs).as("outputs of %s", source).isNotEmpty();
      for (ConsumerRecord<byte[], byte[]> output : outputs) {
        assertThat(output.key()).as("key of %s", source).isEqualTo(input.key());
        if (isEvent(output)) {
          DetectionEvent event = cluster.detections().decode(output.value());
          assertThat(event).as("%s", source).isEqualTo(solve(input, event.getSettings()));
        } else {
          assertThat(output.value()).as("dead letter of %s", source).isEqualTo(input.value());
          assertThat(header(output, HeaderNames.REASON)).as("%s", source).isEqualTo(reason(input));
        }
      }
      int events = isEvent(outputs.get(0)) ? 1 : 0;
      return new Audit(events, 1 - events, 0, outputs.size() - 1);
    }

    private boolean isEvent(ConsumerRecord<byte[], byte[]> output) {
      return output.topic().equals(cluster.detections().name());
    }

    private String reason(ConsumerRecord<byte[], byte[]> input) {
      try {
        solve(input, Settings.defaults().toString());
        return "none: it is a good snapshot";
      } catch (BadRecordException e) {
        return e.reason().label();
      } catch (RejectedSnapshotException e) {
        return e.reason().label();
      }
    }

    private DetectionEvent solve(ConsumerRecord<byte[], byte[]> input, String settings) {
      Snapshot snapshot = cluster.snapshots().decode(input.value());
      AntennaArray array = arrays.apply(snapshot.getCapturedAt());
      return workers
          .computeIfAbsent(List.of(array, settings), key -> workers(array, settings))
          .get()
          .detect(snapshot);
    }

    private static ThreadLocal<SnapshotSolver> workers(AntennaArray array, String settings) {
      Detector detector = new Detector(List.of(array), Settings.parse(settings));
      return ThreadLocal.withInitial(detector::newSolver);
    }
  }
}
