package io.srtl1.dashboard.internal.topics;

import static java.util.stream.Collectors.toMap;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.Traffic;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Decoding;
import io.srtl1.kafka.internal.TopicReader;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * A bounded sample of the newest snapshots of one array. It is thinned in time, so that targets
 * move while it fills, however fast the stream is.
 */
public final class RecentSnapshots implements AutoCloseable {
  public static final int WANTED = 400;

  /** A sensor gives one snapshot in each period of this length. */
  private static final long PERIOD_MS = 50;

  private static final Duration LOOK_BACK = Duration.ofSeconds(30);
  private static final Duration POLL = Duration.ofMillis(200);

  private final NavigableSet<Snapshot> kept =
      new TreeSet<>(
          Comparator.comparingLong(RecentSnapshots::period).thenComparing(Snapshot::getSensorId));
  private final Map<TopicPartition, Long> endsAtStart = new HashMap<>();
  private final Decoding decoding = new Decoding(() -> Thread.currentThread().isInterrupted());
  private final Cluster cluster;
  private final AntennaArray array;
  private final Instant since;
  private final TopicReader reader;

  /** Takes only snapshots that name this array and were captured after this time. */
  public RecentSnapshots(Cluster cluster, AntennaArray array, Instant since) throws IOException {
    this.cluster = cluster;
    this.array = array;
    this.since = since;
    reader = new TopicReader(cluster, false, cluster.snapshots().name());
    try {
      lookBack(reader.consumer());
    } catch (KafkaException e) {
      close();
      throw cluster.explain(e);
    }
  }

  /** Reads what has come, or waits a moment. */
  public void poll() throws IOException {
    for (var record : reader.poll(POLL)) {
      decoding.value(cluster.snapshots(), record).ifPresent(this::offer);
    }
  }

  public int size() {
    return kept.size();
  }

  /** Whether it is full, and has read all that was on the topic at its start. */
  public boolean isComplete() {
    return kept.size() == WANTED
        && endsAtStart.entrySet().stream()
            .allMatch(end -> reader.consumer().position(end.getKey()) >= end.getValue());
  }

  public Traffic traffic() {
    Traffic traffic = new Traffic(array);
    for (Snapshot snapshot : kept) {
      Double noise = snapshot.getNoiseVariance();
      traffic.add(
          Iq.toArray(snapshot.getIq()),
          Objects.requireNonNullElse(snapshot.getSnapshotCount(), 1),
          noise == null ? OptionalDouble.empty() : OptionalDouble.of(noise));
    }
    return traffic;
  }

  @Override
  public void close() {
    reader.close();
  }

  private void lookBack(Consumer<byte[], byte[]> consumer) {
    long from = Math.max(since.toEpochMilli(), Instant.now().minus(LOOK_BACK).toEpochMilli());
    consumer.assignment().forEach(each -> endsAtStart.put(each, consumer.position(each)));
    consumer
        .offsetsForTimes(consumer.assignment().stream().collect(toMap(each -> each, each -> from)))
        .forEach(
            (partition, first) -> {
              if (first != null) {
                consumer.seek(partition, first.offset());
              }
            });
  }

  private void offer(Snapshot snapshot) {
    if (array.name().equals(snapshot.getArrayName()) && snapshot.getCapturedAt().isAfter(since)) {
      kept.add(snapshot);
      if (kept.size() > WANTED) {
        kept.pollFirst();
      }
    }
  }

  private static long period(Snapshot snapshot) {
    return snapshot.getCapturedAt().toEpochMilli() / PERIOD_MS;
  }
}
