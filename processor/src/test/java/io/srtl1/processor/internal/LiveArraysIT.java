package io.srtl1.processor.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Settings;
import io.srtl1.detector.ArrayCatalogue;
import io.srtl1.detector.ArrayCatalogue.Version;
import io.srtl1.detector.Detector;
import io.srtl1.detector.internal.ArrayRecords;
import io.srtl1.kafka.internal.ArrayPublisher;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.support.ArrayRun;
import io.srtl1.processor.internal.support.Audit;
import io.srtl1.processor.internal.support.Faults;
import io.srtl1.processor.internal.support.Feed;
import io.srtl1.schemas.ArrayVersion;
import io.srtl1.simulator.internal.BuiltInArray;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A processor that follows the array topic. */
@Tag("slow")
class LiveArraysIT {
  private static final AntennaArray FIRST = BuiltInArray.get();
  private static final AntennaArray SECOND = Feed.recalibrated(1);
  private static final Instant CHANGE = Feed.snapshot(20).getCapturedAt();

  private final TestBroker broker = TestBroker.fresh();
  private final Cluster cluster = broker.cluster();

  @Test
  void badArraysAreSkippedAndCounted() throws Exception {
    Version good = ArrayPublisher.publish(cluster, SECOND, CHANGE);
    ArrayVersion nan = ArrayRecords.of(good);
    nan.setManifold(Collections.nCopies(nan.getManifold().size(), Double.NaN));
    Version other = new Version(Feed.recalibrated(2), Instant.EPOCH);
    send(key(good), "junk".getBytes(UTF_8));
    send(key(good), cluster.arrays().encode(nan));
    send(FIRST.name(), cluster.arrays().encode(ArrayRecords.of(other)));
    send(key(other), cluster.arrays().encode(ArrayRecords.of(other)));
    send(key(other), null);

    assertThat(ArrayRun.process(cluster, true, time -> time.isBefore(CHANGE) ? FIRST : SECOND))
        .contains("srtl1_skipped_arrays_total 3.0", "srtl1_array_versions 1.0");
  }

  @Test
  void withoutItsArrayTopicTheProcessorWaitsAndGuessesNothing() throws Exception {
    ArrayCatalogue catalogue = new ArrayCatalogue(List.of(FIRST));
    Detector detector = new Detector(catalogue, Settings.defaults());
    try (Feed feed = new Feed(cluster);
        Admin admin = cluster.admin();
        SnapshotProcessor processor =
            SnapshotProcessor.start(cluster, detector, ProcessorSettings.defaults(), catalogue)) {
      admin.deleteTopics(List.of(cluster.arrays().name())).all().get();
      Faults.until("the wait", () -> processor.health() == Health.WAITING_FOR_BROKER);
      feed.captureAtPresent();
      feed.finish(40);
      await()
          .during(Duration.ofSeconds(2))
          .until(() -> processor.metricsText().contains("srtl1_snapshots_total 0.0"));

      ArrayPublisher.publish(cluster, FIRST, null);

      assertThat(Audit.of(cluster).events()).isEqualTo(40);
    }
  }

  private void send(String key, byte[] value) throws Exception {
    try (Producer<byte[], byte[]> producer = cluster.producer()) {
      producer
          .send(new ProducerRecord<>(cluster.arrays().name(), key.getBytes(UTF_8), value))
          .get();
    }
  }

  private static String key(Version version) {
    return version.array().name() + "@" + version.validFrom().toEpochMilli() * 1000;
  }
}
