package io.srtl1.kafka.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.srtl1.core.AntennaArray;
import io.srtl1.formats.internal.ArrayFileReader;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Sender;
import io.srtl1.kafka.internal.TimeOrderedReader;
import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.RecordingSink;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Small traffic for tests with a broker: one source at 30 degrees, on an ideal line. */
public final class SampleTraffic {
  public static final Path ARRAY_FILE = Needs.ROOT.resolve("examples/python/array.json");
  public static final Instant LONG_AGO = Instant.parse("2020-01-01T00:00:00Z");

  /** For a recorder whose summary says enough. */
  public static final class Discard implements RecordingSink {
    @Override
    public void write(Entry entry) {}

    @Override
    public void flush() {}
  }

  private SampleTraffic() {}

  public static List<AntennaArray> arrays() throws IOException {
    return List.of(ArrayFileReader.read(ARRAY_FILE));
  }

  /** They are 10 ms apart. */
  public static Snapshot snapshot(long sequence) {
    List<Float> period = List.of(1f, 0f, 0f, -1f, -1f, 0f, 0f, 1f);
    List<Float> iq = Collections.nCopies(2, period).stream().flatMap(List::stream).toList();
    return new Snapshot(
        "mast", sequence, LONG_AGO.plusMillis(10 * sequence), iq, null, null, null, null, null);
  }

  public static Truth truth(long sequence) {
    List<TrueSource> sources = List.of(new TrueSource(30.0, 1.0, 0.0));
    return new Truth("mast", sequence, snapshot(sequence).getCapturedAt(), sources, 0.0);
  }

  /** Ten a second, of one body that walks straight away from 2 m at 1 m/s. */
  public static PointCloud cloud(long sequence) {
    List<CloudPoint> points = new ArrayList<>();
    for (int i = -4; i <= 4; i++) {
      points.add(new CloudPoint(0.04f * i, 2 + 0.1f * sequence + 0.05f * (i % 3), 0f, 1f, 20f));
    }
    return new PointCloud("board", sequence, LONG_AGO.plusMillis(100 * sequence), sequence, points);
  }

  public static void publishClouds(Cluster cluster, int from, int to) throws IOException {
    cluster.preparePoints();
    try (Sender sender = new Sender(cluster, () -> false)) {
      for (int i = from; i < to; i++) {
        sender.send(cluster.points(), "board".getBytes(UTF_8), cloud(i));
      }
    }
  }

  /** Keys that spread the snapshots over the partitions. */
  public static byte[] key(long sequence) {
    return ("key-" + sequence).getBytes(UTF_8);
  }

  /** Publishes the snapshots with these sequence numbers, each with its truth. */
  public static void publish(Cluster cluster, int from, int to) throws IOException {
    cluster.prepare(cluster.snapshots().name(), cluster.truth().name());
    try (Sender sender = new Sender(cluster, () -> false)) {
      for (int i = from; i < to; i++) {
        sender.send(cluster.snapshots(), key(i), snapshot(i));
        sender.send(cluster.truth(), key(i), truth(i));
      }
    }
  }

  /** Reads a topic from its start, until there are at least this many records. */
  public static List<ConsumerRecord<byte[], byte[]>> read(Cluster cluster, String topic, int count)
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
}
