package io.srtl1.kafka.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.BoundedJoin;
import io.srtl1.schemas.internal.BoundedJoin.Pair;
import io.srtl1.schemas.internal.BoundedJoin.Repeats;
import io.srtl1.schemas.internal.BoundedJoin.Side;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.RecordingSink;
import io.srtl1.schemas.internal.SnapshotId;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Copies snapshots and clouds from Kafka to a sink, with the truth, events and tracks that belong
 * to them.
 */
public final class Recorder implements AutoCloseable {
  /** At the end, how long to wait for another event or truth that is still owed. */
  private static final Duration EVENT_WAIT = Duration.ofSeconds(3);

  private static final Duration TRUTH_WAIT = Duration.ofSeconds(1);

  /** How far a processor may lag, in snapshots. */
  private static final int MOST_WAITING = 100_000;

  /** How many events or truths may come before their snapshots. */
  private static final int MOST_EARLY = 10_000;

  /** What was recorded, and what went wrong, each problem as a clause. */
  public record Summary(
      long snapshots,
      long clouds,
      long truths,
      long events,
      long tracks,
      long tombstones,
      List<String> problems) {}

  /** The sequence number tells a snapshot from one at the same offset of another topic. */
  private record SnapshotOrigin(Origin origin, long sequence) {}

  private final Cluster cluster;
  private final boolean withEvents;
  private final BooleanSupplier stopped;
  private final TimeOrderedReader reader;
  private final Decoding decoding;
  private final ArrayChanges arrays;
  private final BoundedJoin<SnapshotId, SnapshotId, Truth> truths = newJoin();
  private final BoundedJoin<SnapshotOrigin, SnapshotOrigin, DetectionEvent> events = newJoin();
  private final BoundedJoin<SnapshotId, SnapshotId, TrackEvent> tracks = newJoin();
  private long snapshots;
  private long clouds;

  /** Connects. From here on, no snapshot is missed. */
  public Recorder(
      Cluster cluster,
      List<AntennaArray> arrays,
      boolean fromBeginning,
      boolean withEvents,
      BooleanSupplier stopped)
      throws IOException {
    this.cluster = cluster;
    this.withEvents = withEvents;
    this.stopped = stopped;
    decoding = new Decoding(stopped);
    List<String> names = new ArrayList<>();
    names.add(cluster.snapshots().name());
    if (cluster.settings().topics().hasPointTopic()) {
      names.add(cluster.points().name());
    }
    names.add(cluster.truth().name());
    if (withEvents) {
      names.add(cluster.detections().name());
    }
    if (withEvents && cluster.settings().topics().hasTrackTopic()) {
      names.add(cluster.tracks().name());
    }
    cluster.connect();
    reader = new TimeOrderedReader(cluster, fromBeginning, names.toArray(String[]::new));
    try {
      this.arrays = new ArrayChanges(cluster, arrays, stopped);
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }

  /** Records until there are this many snapshots and clouds, or until the stop. */
  public Summary record(RecordingSink sink, long count) throws IOException {
    while (snapshots + clouds < count && !stopped.getAsBoolean()) {
      copy(sink, count);
    }
    long lastPair = System.nanoTime();
    while (System.nanoTime() - lastPair < pairingTimeout().toNanos()) {
      long before = truths.pairs() + events.pairs() + tracks.pairs();
      copy(sink, 0);
      if (truths.pairs() + events.pairs() + tracks.pairs() > before) {
        lastPair = System.nanoTime();
      }
    }
    return new Summary(
        snapshots,
        clouds,
        truths.pairs(),
        events.pairs(),
        tracks.pairs(),
        decoding.tombstones(),
        problems());
  }

  @Override
  public void close() {
    reader.close();
    arrays.close();
  }

  /** A snapshot is written at once, so only its key waits. */
  private static <K, V> BoundedJoin<K, K, V> newJoin() {
    return new BoundedJoin<>(
        Side.counted(MOST_WAITING, Repeats.QUEUE), Side.counted(MOST_EARLY, Repeats.REPLACE));
  }

  private Duration pairingTimeout() {
    if (events.leftWeight() > 0
        || (tracks.leftWeight() > 0 && reader.follows(cluster.tracks().name()))) {
      return EVENT_WAIT;
    }
    return truths.leftWeight() > 0 ? TRUTH_WAIT : Duration.ZERO;
  }

  private void copy(RecordingSink sink, long count) throws IOException {
    for (ConsumerRecord<byte[], byte[]> record : reader.poll()) {
      if (record.topic().equals(cluster.snapshots().name())) {
        if (snapshots + clouds < count) {
          copySnapshot(record, sink);
        }
      } else if (record.topic().equals(cluster.truth().name())) {
        writeTruth(pairTruth(record), sink);
      } else if (record.topic().equals(cluster.detections().name())) {
        writeEvent(pairEvent(record), sink);
      } else if (record.topic().equals(cluster.tracks().name())) {
        writeTracks(pairTracks(record), sink);
      } else if (snapshots + clouds < count) {
        copyCloud(record, sink);
      }
    }
    sink.flush();
  }

  private void copySnapshot(ConsumerRecord<byte[], byte[]> record, RecordingSink sink)
      throws IOException {
    Snapshot snapshot = decoding.value(cluster.snapshots(), record).orElse(null);
    if (snapshot == null) {
      return;
    }
    arrays.before(snapshot, sink);
    sink.write(Entry.of(record.key(), snapshot));
    snapshots++;
    SnapshotId id = SnapshotId.of(snapshot);
    writeTruth(truths.left(id, id).map(Pair::right), sink);
    if (withEvents) {
      Origin origin = new Origin(record.partition(), record.offset());
      SnapshotOrigin source = new SnapshotOrigin(origin, snapshot.getSequence());
      writeEvent(events.left(source, source).map(Pair::right), sink);
      writeTracks(tracks.left(id, id).map(Pair::right), sink);
    }
  }

  private void copyCloud(ConsumerRecord<byte[], byte[]> record, RecordingSink sink)
      throws IOException {
    PointCloud cloud = decoding.value(cluster.points(), record).orElse(null);
    if (cloud == null) {
      return;
    }
    sink.write(Entry.of(cloud));
    clouds++;
    SnapshotId id = SnapshotId.of(cloud);
    writeTruth(truths.left(id, id).map(Pair::right), sink);
    if (withEvents) {
      writeTracks(tracks.left(id, id).map(Pair::right), sink);
    }
  }

  private Optional<Truth> pairTruth(ConsumerRecord<byte[], byte[]> record) {
    return decoding
        .value(cluster.truth(), record)
        .flatMap(truth -> truths.right(SnapshotId.of(truth), truth))
        .map(Pair::right);
  }

  private Optional<DetectionEvent> pairEvent(ConsumerRecord<byte[], byte[]> record) {
    return decoding
        .value(cluster.detections(), record)
        .flatMap(
            event ->
                Origin.read(record.headers())
                    .flatMap(
                        origin ->
                            events.right(new SnapshotOrigin(origin, event.getSequence()), event)))
        .map(Pair::right);
  }

  private Optional<TrackEvent> pairTracks(ConsumerRecord<byte[], byte[]> record) {
    return decoding
        .value(cluster.tracks(), record)
        .flatMap(scan -> tracks.right(SnapshotId.of(scan), scan))
        .map(Pair::right);
  }

  private static void writeTracks(Optional<TrackEvent> paired, RecordingSink sink)
      throws IOException {
    if (paired.isPresent()) {
      sink.write(Entry.of(paired.get()));
    }
  }

  private static void writeTruth(Optional<Truth> paired, RecordingSink sink) throws IOException {
    if (paired.isPresent()) {
      sink.write(Entry.of(paired.get()));
    }
  }

  private void writeEvent(Optional<DetectionEvent> paired, RecordingSink sink) throws IOException {
    if (paired.isPresent()) {
      arrays.before(paired.get(), sink);
      sink.write(Entry.of(paired.get()));
    }
  }

  private List<String> problems() {
    List<String> problems = new ArrayList<>();
    if (decoding.undecoded() > 0) {
      problems.add(decoding.undecoded() + " of the records could not be decoded, and are left out");
    }
    arrays.mismatch().ifPresent(problems::add);
    return problems;
  }
}
