package io.srtl1.cluster.internal.tape;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.cluster.internal.Cluster;
import io.srtl1.cluster.internal.Decoding;
import io.srtl1.cluster.internal.HeaderNames;
import io.srtl1.cluster.internal.TimeOrderedReader;
import io.srtl1.core.AntennaArray;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.Truth;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/** Copies snapshots from Kafka to a tape, with the truth and the events that belong to them. */
public final class Recorder implements AutoCloseable {
  /** At the end, how long to wait for another event or truth that is still owed. */
  private static final Duration EVENT_WAIT = Duration.ofSeconds(3);

  private static final Duration TRUTH_WAIT = Duration.ofSeconds(1);

  /** What was recorded, and what went wrong, each problem as a clause. */
  public record Summary(
      long snapshots, long truths, long events, long tombstones, List<String> problems) {}

  /** Where a snapshot lay in its topic, as an event's headers spell it. */
  private record Source(String partition, String offset, long sequence) {}

  private record Identity(String sensorId, long sequence, Instant capturedAt) {}

  private final Cluster cluster;
  private final boolean withEvents;
  private final BooleanSupplier stopped;
  private final TimeOrderedReader reader;
  private final Decoding decoding;
  private final ArrayCheck arrays;
  private final Companions<Identity, Truth> truths = new Companions<>();
  private final Companions<Source, DetectionEvent> events = new Companions<>();
  private long snapshots;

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
    this.arrays = new ArrayCheck(arrays);
    decoding = new Decoding(stopped);
    List<String> names = new ArrayList<>();
    names.add(cluster.snapshots().name());
    names.add(cluster.truth().name());
    if (withEvents) {
      names.add(cluster.detections().name());
    }
    String[] topics = names.toArray(String[]::new);
    cluster.prepare(topics);
    reader = new TimeOrderedReader(cluster, fromBeginning, topics);
  }

  /** Records until there are this many snapshots, or until the stop. */
  public Summary record(Tape tape, long count) throws IOException {
    while (snapshots < count && !stopped.getAsBoolean()) {
      copy(tape, count);
    }
    long lastPair = System.nanoTime();
    while (System.nanoTime() - lastPair < patience().toNanos()) {
      long before = truths.pairs() + events.pairs();
      copy(tape, snapshots);
      if (truths.pairs() + events.pairs() > before) {
        lastPair = System.nanoTime();
      }
    }
    return new Summary(
        snapshots, truths.pairs(), events.pairs(), decoding.tombstones(), problems());
  }

  @Override
  public void close() {
    reader.close();
  }

  private Duration patience() {
    if (events.isWaiting()) {
      return EVENT_WAIT;
    }
    return truths.isWaiting() ? TRUTH_WAIT : Duration.ZERO;
  }

  private void copy(Tape tape, long count) throws IOException {
    for (ConsumerRecord<byte[], byte[]> record : reader.poll()) {
      if (record.topic().equals(cluster.snapshots().name())) {
        if (snapshots < count) {
          copySnapshot(record, tape);
        }
      } else if (record.topic().equals(cluster.truth().name())) {
        writeTruth(pairTruth(record), tape);
      } else {
        writeEvent(pairEvent(record), tape);
      }
    }
    tape.flush();
  }

  private void copySnapshot(ConsumerRecord<byte[], byte[]> record, Tape tape) throws IOException {
    Snapshot snapshot = decoding.value(cluster.snapshots(), record).orElse(null);
    if (snapshot == null) {
      return;
    }
    arrays.check(snapshot);
    tape.snapshot(record.key(), snapshot);
    snapshots++;
    long sequence = snapshot.getSequence();
    Identity identity = new Identity(snapshot.getSensorId(), sequence, snapshot.getCapturedAt());
    writeTruth(truths.snapshot(identity), tape);
    if (withEvents) {
      String partition = Integer.toString(record.partition());
      Source source = new Source(partition, Long.toString(record.offset()), sequence);
      writeEvent(events.snapshot(source), tape);
    }
  }

  private Optional<Truth> pairTruth(ConsumerRecord<byte[], byte[]> record) {
    return decoding
        .value(cluster.truth(), record)
        .flatMap(
            truth ->
                truths.companion(
                    new Identity(truth.getSensorId(), truth.getSequence(), truth.getCapturedAt()),
                    truth));
  }

  private Optional<DetectionEvent> pairEvent(ConsumerRecord<byte[], byte[]> record) {
    String partition = header(record, HeaderNames.SOURCE_PARTITION);
    String offset = header(record, HeaderNames.SOURCE_OFFSET);
    return decoding
        .value(cluster.detections(), record)
        .flatMap(
            event -> events.companion(new Source(partition, offset, event.getSequence()), event));
  }

  private static void writeTruth(Optional<Truth> paired, Tape tape) throws IOException {
    if (paired.isPresent()) {
      tape.truth(paired.get());
    }
  }

  private void writeEvent(Optional<DetectionEvent> paired, Tape tape) throws IOException {
    if (paired.isPresent()) {
      arrays.check(paired.get());
      tape.event(paired.get());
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

  private static String header(ConsumerRecord<byte[], byte[]> record, String name) {
    Header header = record.headers().lastHeader(name);
    return header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
  }
}
