package io.srtl1.benchmarks.internal;

import io.srtl1.core.Settings;
import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.TopicNames;
import io.srtl1.kafka.internal.TopicReader;
import io.srtl1.processor.internal.ProcessorSettings;
import io.srtl1.processor.internal.SnapshotProcessor;
import io.srtl1.processor.internal.StreamsProperties;
import io.srtl1.simulator.internal.BuiltInArray;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;

/**
 * The time from publishing a snapshot to reading its event, beside that of a topology which only
 * copies records. The two take turns, so that both meet the same machine. A record's key is the
 * time at which it was due, so a stalled publisher hides nothing.
 */
record LatencyBenchmark(String broker) {
  private static final int RATE = 1000;
  private static final int ROUNDS = 4;
  private static final int PER_ROUND = 5 * RATE;
  private static final int WARM_UP = 100_000;

  @SuppressWarnings("try") // The processor works through Kafka.
  void report() throws IOException {
    Detector detector = new Detector(List.of(BuiltInArray.get()), Settings.defaults());
    Cluster solving = Cluster.at(broker, TopicNames.withPrefix("solving"), Map.of());
    Cluster copying = Cluster.at(broker, TopicNames.withPrefix("copying"), Map.of());
    List<byte[]> values = Scenes.usual().limit(1000).map(solving.snapshots()::encode).toList();
    try (SnapshotProcessor processor =
            SnapshotProcessor.start(solving, detector, ProcessorSettings.defaults());
        KafkaStreams copier = passThrough(copying, detector);
        Route solved = new Route(solving, values);
        Route copied = new Route(copying, values)) {
      copier.start();
      for (Route route : List.of(solved, copied)) {
        route.measure(WARM_UP, Long.MAX_VALUE);
        route.measure(5 * PER_ROUND, RATE);
      }
      double[][] solvedMs = new double[ROUNDS][];
      double[][] copiedMs = new double[ROUNDS][];
      for (int round = 0; round < ROUNDS; round++) {
        solvedMs[round] = solved.measure(PER_ROUND, RATE);
        copiedMs[round] = copied.measure(PER_ROUND, RATE);
      }
      System.out.printf("%nlatency at %d/s   p50 ms   p99 ms%n", RATE);
      double ratio = print("refined", solvedMs) / print("pass-through", copiedMs);
      System.out.printf("ratio of p99 %22.2f%n", ratio);
    }
  }

  /** Returns the 99th percentile. */
  private static double print(String name, double[][] rounds) {
    double[] sorted = Arrays.stream(rounds).flatMapToDouble(Arrays::stream).sorted().toArray();
    double p99 = sorted[sorted.length * 99 / 100];
    System.out.printf("%-17s %8.1f %8.1f%n", name, sorted[sorted.length / 2], p99);
    return p99;
  }

  private static KafkaStreams passThrough(Cluster cluster, Detector detector) throws IOException {
    cluster.prepare(cluster.snapshots().name(), cluster.detections().name());
    StreamsBuilder builder = new StreamsBuilder();
    builder.stream(
            cluster.snapshots().name(), Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
        .to(cluster.detections().name());
    var properties = StreamsProperties.of(cluster, detector, ProcessorSettings.defaults());
    return new KafkaStreams(builder.build(), new StreamsConfig(properties));
  }

  /** A publisher at one end of a topology, and a reader at the other. */
  private static final class Route implements AutoCloseable {
    private final String topic;
    private final List<byte[]> values;
    private final Producer<byte[], byte[]> producer;
    private final TopicReader reader;

    Route(Cluster cluster, List<byte[]> values) throws IOException {
      this.values = values;
      topic = cluster.snapshots().name();
      producer = cluster.producer();
      reader = new TopicReader(cluster, true, cluster.detections().name());
    }

    double[] measure(int count, long rate) throws IOException {
      CompletableFuture<Void> publishing = CompletableFuture.runAsync(() -> publish(count, rate));
      double[] millis = new double[count];
      for (int read = 0; read < count && !publishing.isCompletedExceptionally(); ) {
        for (ConsumerRecord<byte[], byte[]> record : reader.poll(Duration.ofSeconds(1))) {
          millis[read++] = (System.nanoTime() - ByteBuffer.wrap(record.key()).getLong()) / 1e6;
        }
      }
      publishing.join();
      return millis;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The reader waits for every record.
    private void publish(int count, long rate) {
      long start = System.nanoTime();
      for (int i = 0; i < count; i++) {
        long due = start + i * 1_000_000_000L / rate;
        while (due - System.nanoTime() > 0) {
          LockSupport.parkNanos(due - System.nanoTime());
        }
        byte[] key = ByteBuffer.allocate(Long.BYTES).putLong(due).array();
        producer.send(new ProducerRecord<>(topic, 0, key, values.get(i % values.size())));
      }
    }

    @Override
    public void close() {
      producer.close();
      reader.close();
    }
  }
}
