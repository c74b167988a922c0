package io.srtl1.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.core.AntennaArray;
import io.srtl1.detector.internal.FileTracker;
import io.srtl1.recordings.internal.RecordingFile;
import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.tracking.TrackerSettings;
import io.srtl1.tracking.internal.ScanSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCloudsTest {
  private static final int FRAMES = 40;

  @TempDir Path folder;

  @Test
  void storedTracksMustFollowFromTheStoredClouds() throws IOException {
    assertThat(Verifier.of(record(0)).run())
        .hasToString("PASSED: 40 point clouds were read. The tracks of 40 of 40 scans match.");
    assertThat(Verifier.of(record(0.1f)).run().differences())
        .singleElement()
        .asString()
        .startsWith("board #39: track 1 has");
  }

  @Test
  void aCutFailsAndSoDoesAScoreThatCannotBeGiven() throws IOException {
    Path file = record(0);
    assertThat(Verifier.of(file).againstTruth().run().passed()).isFalse();

    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length - 1));
    assertThat(Verifier.of(file).run().differences()).anyMatch(line -> line.contains("cut short"));
  }

  /** A walker and its tracks. The last cloud is moved after it was tracked. */
  private Path record(float movedM) throws IOException {
    Path file = folder.resolve("board.avro");
    List<AntennaArray> arrays = List.of(AntennaArray.builder("line").positions(0, 1).build());
    FileTracker tracker = new FileTracker(new ScanSettings(TrackerSettings.defaults(), null));
    try (RecordingFile recording = new RecordingFile(file, Files.newOutputStream(file), arrays)) {
      for (long frame = 0; frame < FRAMES; frame++) {
        recording.write(Entry.of(walker(frame, frame == FRAMES - 1 ? movedM : 0)));
        for (TrackEvent tracks : tracker.add(walker(frame, 0))) {
          recording.write(Entry.of(tracks));
        }
      }
    }
    return file;
  }

  private static PointCloud walker(long frame, float acrossM) {
    List<CloudPoint> points =
        IntStream.rangeClosed(-4, 4)
            .mapToObj(i -> new CloudPoint(acrossM + 0.04f * i, 2 + 0.1f * frame, 0f, 1f, 20f))
            .toList();
    return new PointCloud("board", frame, Instant.ofEpochMilli(1000 + 100 * frame), frame, points);
  }
}
