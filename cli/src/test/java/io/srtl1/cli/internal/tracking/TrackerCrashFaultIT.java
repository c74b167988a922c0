package io.srtl1.cli.internal.tracking;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.Sender;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trackers that are killed with SIGKILL, in the middle of their work, under exactly-once. */
@Tag("slow")
class TrackerCrashFaultIT {
  private static final int COUNT = 4500;

  private final TestBroker broker = TestBroker.fresh();
  private final Cluster cluster = broker.cluster();

  @TempDir Path folder;

  @Test
  void theTracksEqualThoseFromTheFile() throws IOException {
    Scene scene = Scene.record(folder.resolve("scene.avro"), COUNT);
    List<DetectionEvent> events = scene.events();
    cluster.prepare(cluster.detections().name(), cluster.tracks().name());

    // One event is kept back, so that its sensor's later ones are waiting at the first kill.
    List<DetectionEvent> first = new ArrayList<>(events.subList(0, 1500));
    DetectionEvent keptBack = first.remove(1200);
    try (Program tracker = tracker()) {
      send(first.subList(0, 1400));
      Scene.committed(cluster, 1300);
      send(first.subList(1400, first.size()));
      assertThat(tracker.isAlive()).isTrue();
    }

    // A second instance joins, and takes over when the other is killed. Some events come twice.
    send(List.of(keptBack));
    send(events.subList(1000, 2500));
    try (Program one = tracker()) {
      Scene.committed(cluster, 2500);
      try (Program other = tracker()) {
        other.awaitOutput("Processing");
        send(events.subList(2500, 4000));
        Scene.committed(cluster, 2501);
        one.close();
        send(events.subList(4000, COUNT));
        Scene.committed(cluster, COUNT);
        other.terminate().ok();
      }
    }

    List<String> tracks = Scene.committed(cluster, COUNT);
    assertThat(tracks).hasSize(COUNT).anyMatch(line -> line.contains("trackId"));
    for (int sensor = 1; sensor <= Scene.SENSORS; sensor++) {
      assertThat(ofSensor(tracks, sensor)).isEqualTo(ofSensor(scene.tracks(), sensor));
    }
  }

  /** It waits out the killed instance's session, during which some partitions stand still. */
  private Program tracker() {
    return broker.srtl1(
        Map.of("JAVA_OPTS", "-Xmx256m"),
        "track",
        "--exactly-once",
        "--threads",
        1,
        "--max-wait",
        240);
  }

  private void send(List<DetectionEvent> events) throws IOException {
    try (Sender sender = new Sender(cluster, () -> false)) {
      for (DetectionEvent event : events) {
        sender.send(cluster.detections(), event.getEventId().getBytes(UTF_8), event);
      }
    }
  }

  private static List<String> ofSensor(List<String> lines, int sensor) {
    return lines.stream().filter(line -> line.contains("\"sim-" + sensor + "\"")).toList();
  }
}
