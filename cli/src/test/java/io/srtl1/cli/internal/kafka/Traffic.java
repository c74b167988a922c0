package io.srtl1.cli.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.srtl1.cli.internal.support.Needs;
import io.srtl1.cli.internal.support.Program;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.Settings;
import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Sender;
import io.srtl1.kafka.internal.TimeOrderedReader;
import io.srtl1.processor.internal.Processor;
import io.srtl1.processor.internal.ProcessorSettings;
import io.srtl1.recordings.ArrayFiles;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.RecordingSink;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Small traffic for tests of the Kafka commands: one source at 30 degrees, on an ideal line. */
final class Traffic {
  static final Path ARRAY_FILE = Needs.ROOT.resolve("examples/python/array.json");
  static final Instant LONG_AGO = Instant.parse("2020-01-01T00:00:00Z");

  /** For a recorder whose summary says enough. */
  static final class Discard implements RecordingSink {
    @Override
    public void write(Entry entry) {}

    @Override
    public void flush() {}
  }

  private Traffic() {}

  static List<AntennaArray> arrays() throws IOException {
    return List.of(ArrayFiles.read(ARRAY_FILE));
  }

  /** They are 10 ms apart. */
  static Snapshot snapshot(long sequence) {
    List<Float> period = List.of(1f, 0f, 0f, -1f, -1f, 0f, 0f, 1f);
    List<Float> iq = Collections.nCopies(2, period).stream().flatMap(List::stream).toList();
    return new Snapshot(
        "mast", sequence, LONG_AGO.plusMillis(10 * sequence), iq, null, null, null, null, null);
  }

  static Truth truth(long sequence) {
    List<TrueSource> sources = List.of(new TrueSource(30.0, 1.0, 0.0));
    return new Truth("mast", sequence, snapshot(sequence).getCapturedAt(), sources, 0.0);
  }

  /** Keys that spread the snapshots over the partitions. */
  static byte[] key(long sequence) {
    return ("key-" + sequence).getBytes(UTF_8);
  }

  /** Publishes the snapshots with these sequence numbers, each with its truth. */
  static void publish(Cluster cluster, int from, int to) throws IOException {
    cluster.prepare(cluster.snapshots().name(), cluster.truth().name());
    try (Sender sender = new Sender(cluster, () -> false)) {
      for (int i = from; i < to; i++) {
        sender.send(cluster.snapshots(), key(i), snapshot(i));
        sender.send(cluster.truth(), key(i), truth(i));
      }
    }
  }

  static Processor process(Cluster cluster) throws IOException {
    return Processor.start(
        cluster, new Detector(arrays(), Settings.defaults()), ProcessorSettings.defaults());
  }

  /** Reads a topic from its start, until there are at least this many records. */
  static List<ConsumerRecord<byte[], byte[]>> read(Cluster cluster, String topic, int count)
      throws IOException {
    cluster.prepare(topic);
    List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
    try (TimeOrderedReader reader = new TimeOrderedReader(cluster, true, topic)) {
      await()
          .atMost(Program.PATIENCE)
          .pollInSameThread()
          .pollInterval(Duration.ofMillis(1))
          .until(
              () -> {
                records.addAll(reader.poll());
                return records.size() >= count;
              });
    }
    return records;
  }

  /** The one sentence that a failed command ends with. Before it, only our own log may speak. */
  static String failure(Program program, int exitCode) {
    Program.Result result = program.finish();
    List<String> lines =
        result
            .err()
            .lines()
            .filter(line -> !line.matches("WARNING: .*|\\S+ (INFO|WARN) .*"))
            .toList();
    assertThat(lines).singleElement().asString().startsWith("srtl1: ");
    assertThat(result.exitCode()).isEqualTo(exitCode);
    return lines.get(0);
  }
}
