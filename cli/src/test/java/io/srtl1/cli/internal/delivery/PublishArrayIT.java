package io.srtl1.cli.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.cli.internal.support.InProcess;
import io.srtl1.core.AntennaArray;
import io.srtl1.formats.internal.ArrayFileWriter;
import io.srtl1.kafka.internal.ArrayPublisher;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Recorder;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.support.ArrayRun;
import io.srtl1.processor.internal.support.Feed;
import io.srtl1.recordings.Verification;
import io.srtl1.recordings.Verifier;
import io.srtl1.recordings.internal.RecordingFile;
import io.srtl1.simulator.internal.BuiltInArray;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Arrays on a topic, from the publisher to the recording. */
@Tag("slow")
class PublishArrayIT {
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
    ArrayRun.process(cluster, true, time -> time.isBefore(CHANGE) ? FIRST : SECOND);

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
    ArrayRun.process(cluster, false, time -> FIRST);

    Verifier.of(record()).angleToleranceDeg(0).run().assertPassed();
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
}
