package io.srtl1.dashboard.internal.topics;

import io.srtl1.core.InvalidInputException;
import io.srtl1.dashboard.internal.ReceivedEvent;
import io.srtl1.dashboard.internal.ShownScan;
import io.srtl1.dashboard.internal.state.Monitor;
import io.srtl1.detector.internal.TrackEvents;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Decoding;
import io.srtl1.kafka.internal.Origin;
import io.srtl1.kafka.internal.Topic;
import io.srtl1.kafka.internal.TopicNames;
import io.srtl1.kafka.internal.TopicReader;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.Text;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads events, clouds, tracks, truth and dead letters into the monitor, on one thread. */
public final class TopicFollower implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TopicFollower.class);
  private static final Duration POLL = Duration.ofMillis(200);
  private static final long RETRY_MS = 1000;

  /** Reading starts this far back in each partition, so that an ended stream's last frame shows. */
  private static final int LOOK_BACK = 256;

  /** With more events than this unread, being current matters more than seeing them all. */
  private static final long MOST_BEHIND = 100_000;

  /** A cloud is the work of some tens of events. */
  private static final long MOST_CLOUDS_BEHIND = 10_000;

  private final Cluster cluster;
  private final Monitor monitor;
  private final boolean withClouds;
  private final TopicReader reader;
  private final Consumer<byte[], byte[]> consumer;
  private final Map<TopicPartition, Long> endsAtStart = new HashMap<>();
  private final Map<TopicPartition, Instant> truthReadTo = new HashMap<>();
  private final Decoding decoding = new Decoding(() -> false);
  private boolean failing;
  private boolean toldOfInvalid;

  public TopicFollower(Cluster cluster, Monitor monitor) throws IOException {
    this.cluster = cluster;
    this.monitor = monitor;
    TopicNames names = cluster.settings().topics();
    List<String> topics =
        new ArrayList<>(
            List.of(names.detections(), names.truth(), names.tracks(), names.deadLetters()));
    withClouds = names.hasPointTopic();
    if (withClouds) {
      topics.add(names.points());
    }
    reader = new TopicReader(cluster, false, topics.toArray(String[]::new));
    consumer = reader.consumer();
    try {
      consumer.beginningOffsets(consumer.assignment()).forEach(this::lookBack);
    } catch (KafkaException e) {
      close();
      throw cluster.explain(e);
    }
  }

  /** Reads what has come. A failure is logged once, and the next call tries again. */
  public void poll() throws InterruptedException {
    try {
      take(reader.poll(POLL));
      keepPace();
      failing = false;
    } catch (IOException | KafkaException e) {
      if (!failing && !Thread.currentThread().isInterrupted()) {
        Throwable explained = e instanceof IOException ? e : cluster.explain(e);
        LOG.warn("{} Trying again.", Text.printable(String.valueOf(explained.getMessage())));
      }
      failing = true;
      Thread.sleep(RETRY_MS);
    }
  }

  @Override
  public void close() {
    reader.close();
  }

  private void lookBack(TopicPartition partition, long beginning) {
    long end = consumer.position(partition);
    endsAtStart.put(partition, end);
    consumer.seek(partition, Math.max(beginning, end - LOOK_BACK));
  }

  private void take(ConsumerRecords<byte[], byte[]> records) {
    long now = System.currentTimeMillis();
    for (var record : records.records(cluster.truth().name())) {
      decoding.value(cluster.truth(), record).ifPresent(truth -> take(truth, record));
    }
    for (var record : records.records(cluster.detections().name())) {
      decoding.value(cluster.detections(), record).ifPresent(event -> take(event, record, now));
    }
    monitor.expireFrames(now);
    if (withClouds) {
      for (var record : records.records(cluster.points().name())) {
        decoding.value(cluster.points(), record).ifPresent(cloud -> take(cloud, record, now));
      }
    }
    for (var record : records.records(cluster.tracks().name())) {
      decoding
          .value(cluster.tracks(), record)
          .ifPresent(tracks -> monitor.tracks(tracks, arrival(record, now)));
    }
    for (var record : records.records(cluster.deadLetters())) {
      monitor.deadLetter(
          DeadLetterReader.read(record, cluster.snapshots(), arrival(record, now)),
          isEarlier(record));
    }
  }

  private void take(Truth truth, ConsumerRecord<?, ?> record) {
    monitor.truth(truth);
    truthReadTo.put(partitionOf(record), truth.getCapturedAt());
  }

  private void take(DetectionEvent event, ConsumerRecord<?, ?> record, long now) {
    ReceivedEvent received =
        new ReceivedEvent(event, Origin.read(record.headers()).orElse(null), arrival(record, now));
    if (isEarlier(record)) {
      monitor.earlierEvent(received, now);
    } else {
      monitor.event(received, record.timestamp());
    }
  }

  private void take(PointCloud cloud, ConsumerRecord<?, ?> record, long now) {
    try {
      ShownScan scan = ShownScan.of(TrackEvents.cell(cloud), arrival(record, now));
      Origin origin = new Origin(record.partition(), record.offset());
      if (isEarlier(record)) {
        monitor.earlierCloud(scan, origin);
      } else {
        monitor.cloud(scan, origin, record.timestamp());
      }
    } catch (InvalidInputException e) {
      if (!toldOfInvalid) {
        LOG.warn(
            "Skipping clouds that cannot be shown. {}",
            Text.printable(TrackEvents.refusal(cloud, e)));
      }
      toldOfInvalid = true;
    }
  }

  private boolean isEarlier(ConsumerRecord<?, ?> record) {
    return record.offset() < endsAtStart.getOrDefault(partitionOf(record), 0L);
  }

  private static TopicPartition partitionOf(ConsumerRecord<?, ?> record) {
    return new TopicPartition(record.topic(), record.partition());
  }

  private long arrival(ConsumerRecord<?, ?> record, long now) {
    return isEarlier(record) && record.timestamp() >= 0 ? Math.min(record.timestamp(), now) : now;
  }

  /** Holds the truth back to the events' pace, and jumps to the end of a topic that gets away. */
  private void keepPace() {
    List<TopicPartition> truth = partitions(cluster.truth());
    truthReadTo.keySet().retainAll(truth);
    truthReadTo.forEach(
        (partition, capturedAt) -> {
          if (monitor.isTooEarlyForTruth(capturedAt)) {
            consumer.pause(List.of(partition));
          } else {
            consumer.resume(List.of(partition));
          }
        });
    List<TopicPartition> events = partitions(cluster.detections());
    long behind = unread(events);
    if (behind > MOST_BEHIND) {
      consumer.seekToEnd(Stream.concat(events.stream(), truth.stream()).toList());
      monitor.skipped(behind, System.currentTimeMillis());
    }
    List<TopicPartition> clouds = withClouds ? partitions(cluster.points()) : List.of();
    if (unread(clouds) > MOST_CLOUDS_BEHIND) {
      monitor.skipped(unread(clouds), System.currentTimeMillis());
      consumer.seekToEnd(clouds);
    }
    List<TopicPartition> tracks = partitions(cluster.tracks());
    if (unread(tracks) > MOST_BEHIND) {
      consumer.seekToEnd(tracks);
    }
  }

  private long unread(List<TopicPartition> partitions) {
    return partitions.stream().mapToLong(p -> consumer.currentLag(p).orElse(0)).sum();
  }

  private List<TopicPartition> partitions(Topic<?> topic) {
    return consumer.assignment().stream().filter(p -> p.topic().equals(topic.name())).toList();
  }
}
