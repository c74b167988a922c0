package io.srtl1.cli.internal.tracking;

import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.srtl1.core.Settings;
import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.ProcessorSettings;
import io.srtl1.processor.internal.SnapshotProcessor;
import io.srtl1.processor.internal.StageSettings;
import io.srtl1.processor.internal.StreamsRunner;
import io.srtl1.processor.internal.TrackerApplication;
import io.srtl1.simulator.internal.BuiltInArray;
import io.srtl1.testing.internal.Program;
import io.srtl1.tracking.TrackerSettings;
import io.srtl1.tracking.internal.ScanSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class TrackKafkaIT {
  private static final int COUNT = 150;

  @TempDir Path folder;

  @Test
  void thePipelineGivesTheFilesTracksWhichTailPrintsAndARecordingKeeps() throws Exception {
    Scene scene = Scene.record(folder.resolve("scene.avro"), COUNT);
    TestBroker broker = TestBroker.fresh();
    Cluster cluster = broker.cluster();
    Detector detector = new Detector(List.of(BuiltInArray.get()), Settings.defaults());
    ProcessorSettings oneThread = new ProcessorSettings(null, 1, false);
    StageSettings patient =
        StageSettings.of(new ScanSettings(TrackerSettings.defaults(), null))
            .withTimeouts(Program.PATIENCE, Duration.ofHours(1));

    try (SnapshotProcessor processor = SnapshotProcessor.start(cluster, detector, oneThread);
        StreamsRunner tracker = TrackerApplication.start(cluster, patient, oneThread)) {
      broker.srtl1("replay", scene.file(), "--speed", "max").finish().ok();
      String printed =
          broker
              .srtl1("tail", "--tracks", "--from-beginning", "--max-records", COUNT)
              .finish()
              .ok();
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
}
