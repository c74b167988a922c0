package io.srtl1.cli.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.srtl1.broker.internal.EmbeddedBroker;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.support.SampleTraffic;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.SnapshotProcessor;
import io.srtl1.processor.internal.support.TrafficProcessor;
import io.srtl1.recordings.internal.RecordingReader;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class RecordIT {
  private final TestBroker broker = TestBroker.fresh();
  private final Cluster cluster = broker.cluster();
  private final List<Entry> entries = new ArrayList<>();
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void name() {
    file = folder.resolve("take.avro");
  }

  @Test
  void aRecordingVerifiesAndReplays() throws IOException {
    publishAndProcess(300);

    broker
        .srtl1(
            "record", file, "--from-beginning", "--count", 200, "--array", SampleTraffic.ARRAY_FILE)
        .finish()
        .ok();
    read();
    List<Long> taken = all(Entry::snapshot).stream().map(Snapshot::getSequence).toList();
    assertThat(taken).hasSize(200).doesNotHaveDuplicates();
    assertThat(all(Entry::truth))
        .map(Truth::getSequence)
        .containsExactlyInAnyOrderElementsOf(taken);
    assertThat(all(Entry::event))
        .map(DetectionEvent::getSequence)
        .containsExactlyInAnyOrderElementsOf(taken);

    assertThat(Program.srtl1("verify", file).finish().ok()).contains("200");

    TestBroker elsewhere = TestBroker.fresh();
    elsewhere.srtl1("replay", file, "--speed", "max").finish().ok();
    assertThat(SampleTraffic.read(elsewhere.cluster(), elsewhere.topics().snapshots(), 200))
        .hasSize(200)
        .allSatisfy(
            record -> {
              Snapshot snapshot = cluster.snapshots().decode(record.value());
              assertThat(snapshot).isIn(all(Entry::snapshot));
              assertThat(record.key()).isEqualTo(SampleTraffic.key(snapshot.getSequence()));
            });
  }

  @Test
  void badRecordsAndTheWrongArrayAreReportedAndTheRestIsKept() throws Exception {
    cluster.prepare(cluster.snapshots().name());
    try (Producer<byte[], byte[]> producer = cluster.producer()) {
      producer.send(new ProducerRecord<>(cluster.snapshots().name(), "{}".getBytes(UTF_8))).get();
      producer.send(new ProducerRecord<>(cluster.snapshots().name(), null)).get();
    }
    publishAndProcess(5);

    Program record = broker.srtl1("record", file, "--from-beginning", "--count", 5);

    assertThat(record.failure(1))
        .contains("1 of the records could not be decoded", "'line-8'", "--array");
    assertThat(record.err()).contains("offset 0", "JSON text", "Tombstones skipped: 1");
    read();
    assertThat(all(Entry::snapshot)).hasSize(5);
  }

  @Test
  void aDurationEndsAFileThatHoldsNothingEarlier() throws IOException {
    SampleTraffic.publish(cluster, 0, 5);

    broker.srtl1("record", file, "--duration", 0.3).finish().ok();

    read();
    assertThat(entries).isEmpty();
    assertThat(broker.srtl1("record", file).failure(2)).contains("--force");
  }

  /** One recorder is then stopped, and the other killed. */
  @Test
  void startsBeforeTheBrokerAndRidesOutItsRestart() throws IOException {
    int port = Program.freePort();
    TestBroker own = new TestBroker("127.0.0.1:" + port, "radar");
    Path killedFile = folder.resolve("killed.avro");
    Map<String, String> patient = Map.of("SRTL1_CONNECT_TIMEOUT", "200");
    try (Program stopped = own.srtl1(patient, "record", file, "--no-detections");
        Program killed = own.srtl1(patient, "record", killedFile)) {
      for (int run = 0; run < 2; run++) {
        try (EmbeddedBroker unused = EmbeddedBroker.start(port, folder.resolve("data"), Map.of())) {
          stopped.awaitOutput("Recording");
          killed.awaitOutput("Recording");
          SampleTraffic.publish(own.cluster(), 10 * run, 10 * run + 10);
          awaitSnapshots(file, 10 * run + 10);
          awaitSnapshots(killedFile, 10 * run + 10);
        }
      }
      stopped.terminate().ok();
    }

    read();
    assertThat(all(Entry::snapshot))
        .containsExactlyInAnyOrderElementsOf(
            LongStream.range(0, 20).mapToObj(SampleTraffic::snapshot).toList());
    assertThatThrownBy(() -> read(killedFile)).hasMessageContaining("20 snapshots were read");
  }

  @Test
  void aFullDiskGivesOneSentence() throws IOException {
    assumeTrue(Files.exists(Path.of("/dev/full")), "This test needs /dev/full.");
    SampleTraffic.publish(cluster, 0, 1);

    assertThat(broker.srtl1("record", "/dev/full", "--force", "--from-beginning").failure(1))
        .contains("Cannot write /dev/full");
  }

  private void publishAndProcess(int count) throws IOException {
    SampleTraffic.publish(cluster, 0, count);
    try (SnapshotProcessor unused = TrafficProcessor.start(cluster)) {
      SampleTraffic.read(cluster, cluster.detections().name(), count);
    }
  }

  private void awaitSnapshots(Path growing, int count) {
    await()
        .atMost(Program.PATIENCE)
        .untilAsserted(
            () ->
                assertThatThrownBy(() -> read(growing))
                    .hasMessageContaining(": " + count + " snapshots"));
  }

  private void read() throws IOException {
    read(file);
  }

  private void read(Path recording) throws IOException {
    entries.clear();
    try (RecordingReader reader = RecordingReader.open(recording)) {
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        entries.add(entry);
      }
    }
  }

  private <T> List<T> all(Function<Entry, T> part) {
    return entries.stream().map(part).filter(Objects::nonNull).toList();
  }
}
