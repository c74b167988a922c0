package io.srtl1.cli.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.srtl1.cli.internal.support.Bench;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ArrayCopy;
import io.srtl1.detector.ArrayCatalogue.Version;
import io.srtl1.detector.internal.ArrayRecords;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.support.SampleTraffic;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.recordings.internal.RecordingWriter;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayIT {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final TestBroker broker = TestBroker.fresh();
  private final Cluster cluster = broker.cluster();
  @TempDir Path folder;

  /** The three commands start together, so they also race to create the topics. */
  @Test
  void aMeasuredSnapshotGivesTheSameAnswerThroughTheBroker() throws IOException {
    Path data = Needs.measured("ti-cascade/realData_demo.mat");
    Path whole = Needs.measured("ti-cascade/array.json");
    Path cut = cutToThirty(whole);

    try (Program tail = broker.srtl1("tail", "--from-beginning", "--max-records", 2);
        Program process = broker.srtl1("process", "--array", whole, "--array", cut)) {
      broker.srtl1("replay", data, "--array", whole).finish().ok();
      broker.srtl1("replay", data, "--array", cut).finish().ok();
      List<String> events = tail.finish().ok().lines().toList();
      process.terminate().ok();

      assertThat(events)
          .hasSize(2)
          .startsWith(Program.srtl1("solve", data, "--array", whole).finish().ok().strip());
      for (String event : events) {
        JsonNode found = JSON.readTree(event).get("detections");
        double[] angles =
            IntStream.of(0, 1)
                .mapToDouble(i -> found.get(i).get("angleDeg").asDouble())
                .sorted()
                .toArray();
        assertThat(angles).containsExactly(new double[] {0, 7}, within(0.3));
      }
    }
  }

  @Test
  void anOldRecordingKeepsItsKeysTruthAndPaceButIsStampedNow() throws IOException {
    long start = System.currentTimeMillis();
    List<ConsumerRecord<byte[], byte[]>> records;
    try (Program replay = broker.srtl1("replay", recording(10), "--speed", 0.5, "--loop")) {
      records = SampleTraffic.read(cluster, cluster.snapshots().name(), 100);
      replay.terminate().ok();
    }

    for (ConsumerRecord<byte[], byte[]> record : records) {
      long sequence = cluster.snapshots().decode(record.value()).getSequence();
      assertThat(cluster.snapshots().decode(record.value()))
          .isEqualTo(SampleTraffic.snapshot(sequence));
      assertThat(record.key()).isEqualTo(SampleTraffic.key(sequence));
      assertThat(record.timestamp()).isBetween(start, System.currentTimeMillis());
    }
    assertThat(records.get(99).timestamp() - records.get(0).timestamp()).isGreaterThan(98 * 20);
    assertThat(SampleTraffic.read(cluster, cluster.truth().name(), 10).subList(0, 10))
        .extracting(record -> cluster.truth().decode(record.value()))
        .isEqualTo(LongStream.range(0, 10).mapToObj(SampleTraffic::truth).toList());
  }

  @Test
  void aCutRecordingGivesItsWholeBlocksAndThenFails() throws IOException {
    Path file = recording(30);
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length - 200));

    assertThat(broker.srtl1("replay", file, "--speed", "max").failure(1))
        .contains("cut short", "20 snapshots");
    assertThat(SampleTraffic.read(cluster, cluster.snapshots().name(), 20)).hasSize(20);
  }

  @Test
  @Tag("slow")
  void aRecordingsArrayChangesArePublishedOnlyIfAsked() throws IOException {
    AntennaArray first = SampleTraffic.arrays().get(0);
    Version change =
        new Version(ArrayCopy.of(first, first.name()).masked(0).build(), SampleTraffic.LONG_AGO);
    Path file = folder.resolve("changed.avro");
    try (RecordingWriter writer =
        new RecordingWriter(Files.newOutputStream(file), SampleTraffic.arrays(), 2)) {
      writer.write(Entry.of(ArrayRecords.of(change)));
      writer.write(Entry.of(SampleTraffic.key(0), SampleTraffic.snapshot(0)));
    }

    assertThat(broker.srtl1("replay", file).finish().err()).contains("give --publish-arrays");
    broker.srtl1("replay", file, "--publish-arrays").finish().ok();

    assertThat(SampleTraffic.read(cluster, cluster.arrays().name(), 1))
        .extracting(record -> cluster.arrays().decode(record.value()))
        .containsExactly(ArrayRecords.of(change));
    assertThat(SampleTraffic.read(cluster, cluster.snapshots().name(), 2)).hasSize(2);
  }

  /** Ten snapshots to a block. */
  private Path recording(int snapshots) throws IOException {
    Path file = folder.resolve("old.avro");
    try (RecordingWriter writer =
        new RecordingWriter(Files.newOutputStream(file), SampleTraffic.arrays())) {
      for (int i = 0; i < snapshots; i++) {
        writer.write(
            new Entry(
                SampleTraffic.key(i), SampleTraffic.snapshot(i), SampleTraffic.truth(i), null));
        if (i % 10 == 9) {
          writer.flush();
        }
      }
    }
    return file;
  }

  private Path cutToThirty(Path whole) throws IOException {
    ObjectNode array = (ObjectNode) JSON.readTree(whole.toFile());
    array.put("name", "cut");
    IntStream.range(0, 86)
        .filter(i -> Arrays.binarySearch(Bench.positions(), i) < 0)
        .forEach(array.putArray("masked")::add);
    return Files.writeString(folder.resolve("cut.json"), array.toString());
  }
}
