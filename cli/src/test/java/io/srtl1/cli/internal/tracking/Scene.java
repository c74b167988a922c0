package io.srtl1.cli.internal.tracking;

import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static org.awaitility.Awaitility.await;

import io.srtl1.cli.internal.output.TrackFormat;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.TimeOrderedReader;
import io.srtl1.recordings.internal.RecordingReader;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A recording of moving targets before a few sensors, with its events and its tracks as JSON. */
record Scene(Path file, List<DetectionEvent> events, List<String> tracks) {
  static final int SENSORS = 3;

  /** Each snapshot has a key of its own, so every sensor is spread over all partitions. */
  static Scene record(Path file, int count) throws IOException {
    srtl1(
            "simulate",
            "--seed",
            1,
            "--scenario",
            "moving",
            "--targets",
            3,
            "--sensors",
            SENSORS,
            "--spread",
            "--rate",
            20 * SENSORS,
            "--count",
            count,
            "--detections",
            "--output",
            file)
        .ok();
    List<DetectionEvent> events = new ArrayList<>();
    try (RecordingReader reader = RecordingReader.open(file)) {
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        events.add(Objects.requireNonNull(entry.event()));
      }
    }
    return new Scene(file, events, srtl1("track", file).ok().lines().toList());
  }

  /** The committed tracks of a cluster as JSON, once there are this many. */
  static List<String> committed(Cluster cluster, int count) throws IOException {
    List<TrackEvent> tracks = new ArrayList<>();
    try (TimeOrderedReader reader = new TimeOrderedReader(cluster, true, cluster.tracks().name())) {
      await()
          .atMost(Program.PATIENCE)
          .pollInSameThread()
          .pollInterval(Duration.ofMillis(1))
          .until(
              () -> {
                reader
                    .poll()
                    .forEach(record -> tracks.add(cluster.tracks().decode(record.value())));
                return tracks.size() >= count;
              });
    }
    return TrackFormat.JSONL.format(tracks).lines().toList();
  }
}
