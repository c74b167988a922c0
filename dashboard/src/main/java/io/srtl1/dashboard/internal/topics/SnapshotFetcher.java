package io.srtl1.dashboard.internal.topics;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Origin;
import io.srtl1.kafka.internal.Topic;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.RegistryUnavailableException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fetches single snapshots by offset, so the dashboard never has to read that whole topic. */
public final class SnapshotFetcher implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SnapshotFetcher.class);
  private static final Duration TIMEOUT = Duration.ofSeconds(1);

  /** The plots wait for a fetch, so after a timeout none is tried for a while. */
  private static final Duration REST = Duration.ofSeconds(5);

  /** One batch at a time, and no long poll for the next fetch to queue behind. */
  private static final Map<String, Object> ONE_RECORD =
      Map.of(
          "max.partition.fetch.bytes", 1,
          "max.poll.records", 1,
          "fetch.max.wait.ms", 10,
          "auto.offset.reset", "none");

  private final Topic<Snapshot> topic;
  private final Consumer<byte[], byte[]> consumer;
  private long restUntil = System.nanoTime();
  private boolean warned;

  public SnapshotFetcher(Cluster cluster) {
    topic = cluster.snapshots();
    consumer = cluster.consumer(ONE_RECORD);
  }

  /** Empty if retention has removed it, or it cannot be had in time. */
  public Optional<Snapshot> fetch(Origin origin) {
    if (System.nanoTime() - restUntil < 0) {
      return Optional.empty();
    }
    TopicPartition partition = new TopicPartition(topic.name(), origin.partition());
    try {
      consumer.assign(List.of(partition));
      consumer.seek(partition, origin.offset());
      var records = consumer.poll(TIMEOUT).records(partition);
      if (records.isEmpty()) {
        restUntil = System.nanoTime() + REST.toNanos();
        return Optional.empty();
      }
      var record = records.get(0);
      return Optional.ofNullable(record.value())
          .map(value -> topic.decode(record.headers(), value));
    } catch (AuthorizationException e) {
      return refused("This user may not read " + topic.name() + ".");
    } catch (KafkaException | RegistryUnavailableException e) {
      LOG.debug("No snapshot at {}", origin);
      return Optional.empty();
    } catch (UncheckedIOException e) {
      return refused(String.valueOf(e.getMessage()));
    }
  }

  private Optional<Snapshot> refused(String why) {
    if (!warned) {
      LOG.warn("{} The page goes without the beamformer.", why);
      warned = true;
    }
    restUntil = System.nanoTime() + REST.toNanos();
    return Optional.empty();
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
