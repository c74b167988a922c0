package io.srtl1.cli.internal.tracking;

import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.srtl1.core.Settings;
import io.srtl1.core.internal.Limits;
import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Sender;
import io.srtl1.kafka.internal.Topic;
import io.srtl1.kafka.internal.TopicNames;
import io.srtl1.kafka.internal.support.SampleTraffic;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.ProcessorSettings;
import io.srtl1.processor.internal.SnapshotProcessor;
import io.srtl1.processor.internal.StageSettings;
import io.srtl1.processor.internal.StreamsRunner;
import io.srtl1.processor.internal.TrackerApplication;
import io.srtl1.schemas.PointCloud;
import io.srtl1.simulator.internal.BuiltInArray;
import io.srtl1.testing.internal.Program;
import io.srtl1.tracking.TrackerSettings;
import io.srtl1.tracking.internal.ScanSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class TrackKafkaIT {
  private static final int COUNT = 150;
  private static final ProcessorSettings ONE_THREAD = new ProcessorSettings(null, 1, false);
  private static final StageSettings PATIENT =
      StageSettings.of(new ScanSettings(TrackerSettings.defaults(), null))
          .withTimeouts(Program.PATIENCE, Duration.ofHours(1));

  @TempDir Path folder;

  @Test
  void thePipelineGivesTheFilesTracksWhichTailPrintsAndARecordingKeeps() throws Exception {
    Scene scene = Scene.record(folder.resolve("scene.avro"), COUNT);
    TestBroker broker = TestBroker.fresh();
    Cluster cluster = broker.cluster();
    Detector detector = new Detector(List.of(BuiltInArray.get()), Settings.defaults());

    try (SnapshotProcessor processor = SnapshotProcessor.start(cluster, detector, ONE_THREAD);
        StreamsRunner tracker = TrackerApplication.start(cluster, PATIENT, ONE_THREAD)) {
      broker.srtl1("replay", scene.file(), "--speed", "max").finish().ok();
      String printed = tail(broker, "--tracks");
      assertThat(printed.lines()).containsExactlyInAnyOrderElementsOf(scene.tracks());
      assertThat(printed).contains("trackId");

      Path recording = folder.resolve("again.avro");
      broker.srtl1("record", recording, "--from-beginning", "--count", COUNT).finish().ok();
      assertThat(srtl1("verify", recording).ok()).contains("The tracks of 150 of 150 scans match.");

      String topic = cluster.detections().name();
      try (Producer<byte[], byte[]> producer = cluster.producer()) {
        byte[] again = cluster.detections().encode(scene.events().get(0));
        for (byte[] value : new byte[][] {null, {1, 2, 3}, again}) {
          producer.send(new ProducerRecord<>(topic, value)).get();
        }
      }
      await()
          .atMost(Program.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(tracker.metricsText())
                      .contains(
                          "srtl1_tracker_dropped_total{reason=\"redelivered\"} 1.0",
                          "srtl1_tracker_dropped_total{reason=\"undecodable\"} 1.0",
                          "srtl1_tracker_dropped_total{reason=\"late\"} 0.0",
                          "srtl1_tracker_scans_total 150.0",
                          "srtl1_tracker_sensors 3.0",
                          "srtl1_tracker_waiting 0.0"));
      assertThat(tracker.health().ready()).isTrue();
      assertThat(processor.ended()).isNotDone();
    }
  }

  @Test
  void soDoABoardsClouds() throws Exception {
    Path file = folder.resolve("board.avro");
    Path recording = folder.resolve("again.avro");
    srtl1(
            "simulate",
            "--scenario",
            "radar",
            "--points",
            "--seed",
            1,
            "--count",
            COUNT,
            "--output",
            file)
        .ok();
    TestBroker broker = TestBroker.fresh();

    try (StreamsRunner tracker = TrackerApplication.start(broker.cluster(), PATIENT, ONE_THREAD)) {
      broker.srtl1("replay", file, "--speed", "max").finish().ok();
      assertThat(tail(broker, "--tracks")).contains("trackId").isEqualTo(srtl1("track", file).ok());
      assertThat(tail(broker, "--points"))
          .startsWith("{\"sensorId\":\"board-1\",\"sequence\":0,\"frame\":0,\"capturedAt\":")
          .isEqualTo(srtl1("points", file).ok());
      broker.srtl1("record", recording, "--from-beginning", "--count", COUNT).finish().ok();
      assertThat(tracker.ended()).isNotDone();
    }

    assertThat(srtl1("verify", file).ok()).startsWith("PASSED: 150 point clouds");
    assertThat(srtl1("verify", recording).ok()).contains("The tracks of 150 of 150 scans match.");
  }

  @Test
  void anApplicationThatGainsThePointTopicKeepsItsStateAndTakesTheLargestCloud() throws Exception {
    Scene scene = Scene.record(folder.resolve("scene.avro"), COUNT);
    TestBroker broker = TestBroker.fresh();
    Cluster cluster = broker.cluster();
    TopicNames names = broker.topics();
    TopicNames withoutPoints =
        new TopicNames(
            names.snapshots(),
            names.detections(),
            names.truth(),
            names.deadLetters(),
            names.arrays(),
            names.tracks(),
            names.truth());
    Cluster earlier = Cluster.at(broker.bootstrapServer(), withoutPoints, Map.of());
    PointCloud largest = SampleTraffic.cloud(0);
    largest.setPoints(Collections.nCopies(Limits.CLOUD_POINTS, largest.getPoints().get(0)));

    try (StreamsRunner tracker = TrackerApplication.start(earlier, PATIENT, ONE_THREAD)) {
      send(cluster, cluster.detections(), scene.events().subList(0, 90));
      SampleTraffic.read(cluster, names.tracks(), 90);
      assertThat(tracker.ended()).isNotDone();
    }
    try (StreamsRunner tracker = TrackerApplication.start(cluster, PATIENT, ONE_THREAD)) {
      send(cluster, cluster.detections(), scene.events().subList(90, COUNT));
      assertThat(tail(broker, "--tracks").lines())
          .containsExactlyInAnyOrderElementsOf(scene.tracks());
      send(cluster, cluster.points(), List.of(largest));
      assertThat(SampleTraffic.read(cluster, names.tracks(), COUNT + 1)).hasSize(COUNT + 1);
      assertThat(tracker.ended()).isNotDone();
    }
  }

  private static <T extends SpecificRecord> void send(
      Cluster cluster, Topic<T> topic, List<T> values) throws IOException {
    try (Sender sender = new Sender(cluster, () -> false)) {
      for (T value : values) {
        sender.send(topic, new byte[0], value);
      }
    }
  }

  private static String tail(TestBroker broker, String flag) {
    return broker.srtl1("tail", flag, "--from-beginning", "--max-records", COUNT).finish().ok();
  }
}
