package io.srtl1.cli.internal.tracking;

import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.detector.internal.FileTracker;
import io.srtl1.recordings.internal.RecordingFile;
import io.srtl1.recordings.internal.RecordingReader;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.TrackedTarget;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.testing.internal.Program.Result;
import io.srtl1.tracking.internal.ScanSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyTracksIT {
  private final List<TrackEvent> tracks = new ArrayList<>();

  @TempDir Path folder;
  private Scene scene;

  @BeforeEach
  void track() throws IOException {
    scene = Scene.record(folder.resolve("scene.avro"), 60);
    FileTracker tracker = new FileTracker(ScanSettings.parse("coast=2 rate=10"));
    scene.events().forEach(event -> tracks.addAll(tracker.add(event)));
  }

  @Test
  void tracksThatFollowFromTheEventsAndTheStoredSettingsPass() throws IOException {
    Collections.swap(tracks, 20, 50);

    assertThat(verify().ok()).contains("PASSED", "The tracks of 60 of 60 scans match.");
  }

  @Test
  void aMovedTrackAndALostOneAreNamed() throws IOException {
    TrackedTarget moved = tracks.get(57).getTracks().get(0);
    moved.setAngleDeg(moved.getAngleDeg() + 0.01);
    tracks.get(58).setTracks(List.of());

    Result result = verify();

    assertThat(result.exitCode()).isOne();
    assertThat(result.out())
        .contains("sim-1 #19: track 1 has angleDeg", "sim-2 #19: the tracks are [1", "and were []")
        .contains("FAILED", "58 of 60 scans");
  }

  @Test
  void aSensorWhoseFirstScanIsMissingIsLeftOut() throws IOException {
    tracks.remove(0);

    assertThat(verify().ok()).contains("40 of 40 scans match", "Left out: the tracks of 19 scans");
  }

  /** The tracks come first, so that each has to wait for its event. */
  private Result verify() throws IOException {
    Path file = folder.resolve("tracked.avro");
    try (RecordingReader reader = RecordingReader.open(scene.file());
        RecordingFile copy =
            new RecordingFile(file, Files.newOutputStream(file), reader.arrays())) {
      for (TrackEvent scan : tracks) {
        copy.write(Entry.of(scan));
      }
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        copy.write(entry);
      }
    }
    return srtl1("verify", file);
  }
}
