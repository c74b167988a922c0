package io.srtl1.cli.internal.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.srtl1.cli.internal.support.InProcess;
import io.srtl1.cli.internal.support.Needs;
import io.srtl1.cli.internal.support.Program;
import io.srtl1.cli.internal.support.TestBroker;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.Limits;
import io.srtl1.detector.ArrayCatalogue;
import io.srtl1.detector.ArrayCatalogue.Version;
import io.srtl1.detector.Detector;
import io.srtl1.detector.internal.ArrayRecords;
import io.srtl1.formats.internal.ArrayFileWriter;
import io.srtl1.kafka.internal.ArrayFollower;
import io.srtl1.kafka.internal.ArrayPublisher;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Recorder;
import io.srtl1.kafka.internal.TopicSettings;
import io.srtl1.processor.internal.Health;
import io.srtl1.processor.internal.Processor;
import io.srtl1.processor.internal.ProcessorSettings;
import io.srtl1.recordings.Verification;
import io.srtl1.recordings.Verifier;
import io.srtl1.recordings.internal.RecordingFile;
import io.srtl1.schemas.ArrayVersion;
import io.srtl1.simulator.internal.BuiltInArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Arrays on a topic, from the publisher to the recording. */
@Tag("slow")
class LiveArraysIT {
  private static final AntennaArray FIRST = BuiltInArray.get();
  private static final AntennaArray SECOND = Feed.recalibrated(1);
  private static final Instant CHANGE = Feed.snapshot(20).getCapturedAt();

  private final TestBroker broker = TestBroker.fresh();
  private final Cluster cluster = broker.cluster();

  @TempDir Path folder;

  @Test
  void aRecordingThatSpansAChangeVerifiesAndSolves() throws Exception {
    Path file = folder.resolve("second.json");
    ArrayFileWriter.write(SECOND, file);
    publish(file, "--valid-from", CHANGE).ok();
    process(true, time -> time.isBefore(CHANGE) ? FIRST : SECOND);

    Path recording = record();

    Verification exact = Verifier.of(recording).angleToleranceDeg(0).amplitudeTolerance(0).run();
    assertThat(exact.differences()).isEmpty();
    assertThat(exact.compared()).isEqualTo(40);
    assertThat(InProcess.events(InProcess.srtl1("solve", recording, "--format", "jsonl").ok()))
        .hasSize(40)
        .allSatisfy(
            event ->
                assertThat(event.get("arrayFingerprint").asText())
                    .isEqualTo((event.get("frame").asLong() < 20 ? FIRST : SECOND).fingerprint()));
    assertThat(Verifier.of(recording).arrays(List.of(FIRST)).run().differences())
        .hasSize(20)
        .allMatch(line -> line.endsWith("came from another array"));
  }

  @Test
  void withoutTheFlagTheTopicIsIgnoredAndTheRecordingStillVerifies() throws Exception {
    ArrayPublisher.publish(cluster, SECOND, CHANGE);
    process(false, time -> FIRST);

    Verifier.of(record()).angleToleranceDeg(0).run().assertPassed();
  }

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

    assertThat(process(true, time -> time.isBefore(CHANGE) ? FIRST : SECOND))
        .contains("srtl1_skipped_arrays_total 3.0", "srtl1_array_versions 1.0");
  }

  @Test
  void theTopicIsCompactedAndEachVersionHasItsOwnKey() throws Exception {
    Instant asked = Instant.now();
    Version soon = ArrayPublisher.publish(cluster, FIRST, null);
    Version old = ArrayPublisher.publish(cluster, SECOND, CHANGE);

    assertThat(soon.validFrom()).isBetween(asked.plusSeconds(4), Instant.now().plusSeconds(5));
    assertThat(Audit.readAll(cluster, cluster.arrays().name()))
        .extracting(record -> new String(record.key(), UTF_8))
        .containsExactly(key(soon), key(old));
    try (Admin admin = cluster.admin()) {
      TopicSettings settings = TopicSettings.read(admin, cluster.arrays().name());
      assertThat(settings.compacted()).isTrue();
      assertThat(settings.retentionMs()).isEqualTo(Long.MAX_VALUE);
    }
    assertThatThrownBy(() -> ArrayPublisher.publish(cluster, FIRST, CHANGE))
        .hasMessageContaining("choose another time");
  }

  @Test
  void theLargestArrayFits() throws Exception {
    int angles = Limits.DICTIONARY_ENTRIES / Limits.ELEMENTS;
    double[] values = new SplittableRandom(1).doubles(2L * Limits.DICTIONARY_ENTRIES).toArray();
    AntennaArray largest =
        AntennaArray.builder("largest")
            .anglesDeg(IntStream.range(0, angles).mapToDouble(n -> n * 90.0 / angles).toArray())
            .manifold(new ZMatrixRMaj(Limits.ELEMENTS, angles, true, values))
            .build();

    ArrayPublisher.publish(cluster, largest, null);

    try (ArrayFollower follower = ArrayFollower.ifPresent(cluster, List.of())) {
      assertThat(follower.catalogue().versions())
          .extracting(version -> version.array().fingerprint())
          .containsExactly(largest.fingerprint());
    }
  }

  @ParameterizedTest
  @CsvSource({"compact, too large for the topic", "delete, set its cleanup.policy to compact"})
  void aTopicThatCannotKeepTheArrayIsNamed(String policy, String advice) throws Exception {
    try (Admin admin = cluster.admin()) {
      NewTopic topic = new NewTopic(cluster.arrays().name(), 1, (short) 1);
      admin
          .createTopics(
              List.of(topic.configs(Map.of("cleanup.policy", policy, "max.message.bytes", "9000"))))
          .all()
          .get();
    }

    assertThatThrownBy(() -> ArrayPublisher.publish(cluster, SECOND, null))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll(cluster.arrays().name(), advice);
  }

  @Test
  void thePublisherRefusesABadArrayOrTime() throws Exception {
    Path bad =
        Files.writeString(
            folder.resolve("bad.json"), "{\"positions\": [0, 1, 2], \"channelMap\": [0, 0, 1]}");
    Path good = Needs.ROOT.resolve("examples/python/array.json");

    for (Program.Result refusal :
        List.of(
            publish(bad),
            publish(good, "--valid-from", "noon"),
            publish(good, "--valid-from", "1900-01-01T00:00:00Z"))) {
      assertThat(refusal.exitCode()).isEqualTo(2);
      assertThat(refusal.err().lines()).hasSize(1);
    }
    try (Admin admin = cluster.admin()) {
      assertThat(admin.listTopics().names().get()).doesNotContain(cluster.arrays().name());
    }
  }

  @Test
  void anOnlookerFollowsATopicThatAppearsLater() throws Exception {
    try (ArrayFollower follower = ArrayFollower.ifPresent(cluster, List.of(FIRST))) {
      assertThat(follower.withFingerprint(SECOND.fingerprint())).isEmpty();

      ArrayPublisher.publish(cluster, SECOND, null);

      Faults.until("the array", () -> follower.withFingerprint(SECOND.fingerprint()).isPresent());
    }
  }

  @Test
  void withoutItsArrayTopicTheProcessorWaitsAndGuessesNothing() throws Exception {
    ArrayCatalogue catalogue = new ArrayCatalogue(List.of(FIRST));
    Detector detector = new Detector(catalogue, Settings.defaults());
    try (Feed feed = new Feed(cluster);
        Admin admin = cluster.admin();
        Processor processor =
            Processor.start(cluster, detector, ProcessorSettings.defaults(), catalogue)) {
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

  /** Solves 40 snapshots, audits them, and returns the metrics. */
  private String process(boolean live, Function<Instant, AntennaArray> expected)
      throws IOException {
    ArrayCatalogue catalogue = new ArrayCatalogue(List.of(FIRST));
    Detector detector = new Detector(catalogue, Settings.defaults());
    ProcessorSettings settings = new ProcessorSettings(null, 1, false);
    try (Feed feed = new Feed(cluster);
        Processor processor =
            Processor.start(cluster, detector, settings, live ? catalogue : null)) {
      feed.finish(40);
      assertThat(Audit.of(cluster, expected).events()).isEqualTo(40);
      return processor.metricsText();
    }
  }

  private Path record() throws IOException {
    Path file = folder.resolve("recording.avro");
    try (Recorder recorder = new Recorder(cluster, List.of(FIRST), true, true, () -> false);
        RecordingFile sink = new RecordingFile(file, Files.newOutputStream(file), List.of(FIRST))) {
      assertThat(recorder.record(sink, 40).problems()).isEmpty();
    }
    return file;
  }

  private Program.Result publish(Object... args) {
    Stream<Object> usual =
        Stream.of(
            "publish-array",
            "--bootstrap-server",
            broker.bootstrapServer(),
            "--topic-prefix",
            broker.prefix());
    return InProcess.srtl1(Stream.concat(usual, Stream.of(args)).toArray());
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
