package io.srtl1.processor.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.core.Settings;
import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.HeaderNames;
import io.srtl1.kafka.internal.support.SampleTraffic;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.support.Audit;
import io.srtl1.processor.internal.support.Faults;
import io.srtl1.processor.internal.support.Feed;
import io.srtl1.processor.internal.support.TrafficProcessor;
import io.srtl1.schemas.internal.support.StandInRegistry;
import io.srtl1.simulator.internal.BuiltInArray;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import javax.management.ObjectName;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RoundRobinPartitioner;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Awkward input and surroundings, with the processor in this JVM and a real broker. */
@Tag("slow")
class ProcessorIT {
  private static final Detector DETECTOR =
      new Detector(List.of(BuiltInArray.get()), Settings.defaults());

  /** The broker's default limit on a batch, less the framing of a batch of one large record. */
  private static final int LARGEST_VALUE = 1_048_588 - 72;

  private final TestBroker broker = TestBroker.fresh();
  private final Cluster cluster = broker.cluster();
  private final byte[] good = cluster.snapshots().encode(Feed.snapshot(0));

  @ParameterizedTest(name = "exactly once: {0}")
  @ValueSource(booleans = {false, true})
  void keepsTheLargestRecordWholeAndGoesOn(boolean exactlyOnce) throws Exception {
    byte[] largest = noise(LARGEST_VALUE);
    try (SnapshotProcessor processor = start(cluster, exactlyOnce)) {
      assertThatThrownBy(() -> publish(record(noise(LARGEST_VALUE + 1))))
          .hasCauseInstanceOf(RecordTooLargeException.class);
      publish(record(largest));
      publish(record(good));
      Audit.awaitDrained(cluster);

      assertThat(Audit.readAll(cluster, cluster.deadLetters()))
          .extracting(ConsumerRecord::value)
          .containsExactly(largest);
      assertThat(Audit.readAll(cluster, cluster.detections().name())).hasSize(1);
      assertThat(processor.health().alive()).isTrue();
    }
  }

  @ParameterizedTest(name = "limit: {0}")
  @ValueSource(ints = {4096, 1_048_588})
  void cutsADeadLetterToFitATopicThatItDidNotMake(int limit) throws Exception {
    try (Admin admin = cluster.admin()) {
      NewTopic topic = new NewTopic(cluster.deadLetters(), 1, (short) 1);
      admin
          .createTopics(List.of(topic.configs(Map.of("max.message.bytes", "" + limit))))
          .all()
          .get();
    }
    byte[] largest = noise(LARGEST_VALUE);
    try (SnapshotProcessor processor = start(cluster, false)) {
      publish(record(largest));
      publish(new ProducerRecord<>(cluster.snapshots().name(), 0, noise(1_045_000), good));
      publish(record(good));
      Audit.awaitDrained(cluster);

      var letters = Audit.readAll(cluster, cluster.deadLetters());
      assertThat(letters).hasSize(2);
      assertThat(largest).startsWith(letters.get(0).value());
      assertThat(Audit.header(letters.get(0), HeaderNames.TRUNCATED)).isEqualTo("" + LARGEST_VALUE);
      assertThat(Audit.header(letters.get(1), HeaderNames.REASON)).isEqualTo("too-large");
      assertThat(Audit.readAll(cluster, cluster.detections().name())).hasSize(1);
      assertThat(processor.health().alive()).isTrue();
    }
  }

  @Test
  void takesAKafkaTimestampOfMinusOne() throws Exception {
    long start = System.currentTimeMillis();
    try (SnapshotProcessor processor = start(cluster, false)) {
      publish(undated(good));
      publish(undated("junk".getBytes(UTF_8)));

      assertThat(Audit.of(cluster)).isEqualTo(new Audit(1, 1, 0, 0));
      assertThat(Audit.readAll(cluster, cluster.snapshots().name()))
          .allMatch(input -> input.timestamp() == -1);
      assertThat(Audit.readAll(cluster, cluster.detections().name(), cluster.deadLetters()))
          .allMatch(output -> output.timestamp() >= start);
      assertThat(processor.metricsText()).contains("srtl1_latency_seconds_count 0");
    }
  }

  @Test
  void showsItsMetricsInJmx() throws Exception {
    ObjectName meter = new ObjectName("srtl1:name=srtl1_snapshots_total,type=meters");
    try (SnapshotProcessor processor = start(cluster, false)) {
      publish(record(good));
      Audit.awaitDrained(cluster);

      assertThat(ManagementFactory.getPlatformMBeanServer().getAttribute(meter, "Count"))
          .isEqualTo(1L);
      assertThat(processor.health().alive()).isTrue();
    }
    assertThat(ManagementFactory.getPlatformMBeanServer().isRegistered(meter)).isFalse();
  }

  @Test
  void exactlyOnceTakesALongCommitIntervalAndCommitsAtTheStop() throws Exception {
    try (Feed feed = new Feed(cluster);
        SnapshotProcessor processor =
            start(broker.cluster(Map.of("commit.interval.ms", "30000")), true)) {
      feed.finish(99);
      Faults.until("all solved", () -> processor.metricsText().contains("snapshots_total 99.0"));
    }

    assertThat(Audit.of(cluster)).isEqualTo(new Audit(99, 0, 0, 0));
  }

  @Test
  void aRegistryThatIsDownDelaysRecordsButNotTheShutdown() throws Exception {
    String nobody = "http://127.0.0.1:" + Program.freePort();
    try (Feed feed = new Feed(cluster)) {
      feed.finish(100);
    }
    SnapshotProcessor waiting = start(broker.cluster(Map.of("schema.registry.url", nobody)), false);
    try (waiting) {
      Faults.until("the wait", () -> waiting.health() == Health.WAITING_FOR_REGISTRY);
    }
    assertThat(waiting.health()).isEqualTo(Health.STOPPED);

    try (SnapshotProcessor next = start(cluster, false)) {
      assertThat(Audit.of(cluster)).isEqualTo(new Audit(100, 2, 1, 0));
      assertThat(next.health().alive()).isTrue();
    }
  }

  @Test
  void aDeniedReadEndsTheProcessorAndLeavesTheSnapshotsForItsSuccessor() throws IOException {
    try (StandInRegistry registry = new StandInRegistry()) {
      Cluster cluster = broker.cluster(Map.of("schema.registry.url", registry.url()));
      SampleTraffic.publish(cluster, 0, 5);
      registry.hideEverything();

      try (SnapshotProcessor denied = TrafficProcessor.start(cluster)) {
        assertThat(denied.ended())
            .failsWithin(Program.PATIENCE)
            .withThrowableOfType(ExecutionException.class)
            .withMessageContaining("give the user read access");
      }
      registry.recover();
      try (SnapshotProcessor allowed = TrafficProcessor.start(cluster)) {
        assertThat(SampleTraffic.read(cluster, cluster.detections().name(), 5)).hasSize(5);
        assertThat(allowed.ended()).isNotDone();
      }
    }
  }

  /** Fails one send as a broker does when a transaction is caught by a change of leader. */
  public static final class BrokenTransaction extends RoundRobinPartitioner {
    private static final AtomicInteger SENDS = new AtomicInteger();

    @Override
    public int partition(
        String topic,
        Object key,
        byte[] keyBytes,
        Object value,
        byte[] valueBytes,
        org.apache.kafka.common.Cluster nodes) {
      if (SENDS.incrementAndGet() == 50) {
        throw new InvalidTxnStateException("The transaction is in an invalid state.");
      }
      return super.partition(topic, key, keyBytes, value, valueBytes, nodes);
    }
  }

  @Test
  void startsAgainFromTheLastCommitWhenATransactionBreaks() throws Exception {
    Cluster faulty = broker.cluster(Map.of("partitioner.class", BrokenTransaction.class.getName()));
    try (Feed feed = new Feed(cluster);
        SnapshotProcessor processor = start(faulty, true)) {
      feed.finish(100);
      Faults.until(
          "the retry", () -> BrokenTransaction.SENDS.get() > 102 || !processor.health().alive());

      assertThat(processor.health().alive()).isTrue();
      assertThat(Audit.of(cluster)).isEqualTo(new Audit(100, 2, 1, 0));
    }
  }

  @Test
  void failsWhenItsInputTopicIsDeleted() throws Exception {
    try (SnapshotProcessor processor = start(cluster, false);
        Admin admin = cluster.admin()) {
      Faults.until("ready", () -> processor.health().ready());
      admin.deleteTopics(List.of(cluster.snapshots().name())).all().get();

      assertThat(processor.ended())
          .failsWithin(Program.PATIENCE)
          .withThrowableThat()
          .withMessageContaining(cluster.snapshots().name() + " is gone");
      assertThat(processor.health().alive()).isFalse();
    }
  }

  private static SnapshotProcessor start(Cluster cluster, boolean exactlyOnce) throws IOException {
    return SnapshotProcessor.start(cluster, DETECTOR, new ProcessorSettings(null, 1, exactlyOnce));
  }

  private ProducerRecord<byte[], byte[]> record(byte[] value) {
    return new ProducerRecord<>(cluster.snapshots().name(), 0, null, value);
  }

  /**
   * Java's record refuses -1 in its constructor, though the protocol and other clients allow it.
   */
  private ProducerRecord<byte[], byte[]> undated(byte[] value) {
    return new ProducerRecord<>(cluster.snapshots().name(), value) {
      @Override
      public Long timestamp() {
        return -1L;
      }
    };
  }

  private void publish(ProducerRecord<byte[], byte[]> record)
      throws ExecutionException, InterruptedException {
    try (Producer<byte[], byte[]> producer =
        broker.cluster(Map.of("max.request.size", "2000000")).producer()) {
      producer.send(record).get();
    }
  }

  private static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new SplittableRandom(length).nextBytes(bytes);
    return bytes;
  }
}
