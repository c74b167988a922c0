package io.srtl1.cli.internal.tracking;

import static io.srtl1.cli.internal.support.InProcess.events;
import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.recordings.internal.RecordingFile;
import io.srtl1.recordings.internal.RecordingReader;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.simulator.internal.BuiltInRadar;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The simulator's people and cars, from raw frames to tracks. */
class StreetIT {
  /** A track has settled this many frames after its body came. */
  private static final int SETTLED = 20;

  @TempDir Path folder;

  @Test
  @Tag("slow")
  void eachPersonAndCarIsOneTrackThatKeepsItsId() throws IOException {
    Path street = record(200);
    List<Truth> truth = rows(street).stream().map(Entry::truth).filter(Objects::nonNull).toList();
    List<JsonNode> frames = events(srtl1("track", street).ok());

    assertThat(frames).hasSize(200);
    Map<Long, Integer> seenFor = new HashMap<>();
    Map<Long, Long> trackOf = new HashMap<>();
    for (int k = 0; k < frames.size(); k++) {
      var bodies = truth.get(k).getSources().stream().collect(groupingBy(TrueSource::getTargetId));
      for (var body : bodies.entrySet()) {
        if (seenFor.merge(body.getKey(), 1, Integer::sum) > SETTLED) {
          JsonNode track = nearest(frames.get(k), body.getValue());
          long id = track.get("trackId").asLong();
          boolean isCar = body.getKey() % 3 == 2;
          assertThat(distanceM(track, body.getValue())).isLessThan(isCar ? 2 : 0.5);
          assertThat(trackOf.computeIfAbsent(body.getKey(), unused -> id)).isEqualTo(id);
        }
      }
    }
    assertThat(trackOf.values()).hasSizeGreaterThan(8).doesNotHaveDuplicates();
    assertThat(frames.stream().flatMap(f -> f.findValuesAsText("trackId").stream()).distinct())
        .hasSizeLessThanOrEqualTo(seenFor.size());
  }

  @Test
  void verifyScoresAFramesTruthAgainstAllOfItsCellsInAnyOrder() throws IOException {
    Path street = record(20);
    List<Entry> rows = new ArrayList<>();
    for (Entry row : rows(street)) {
      rows.add(Entry.of(row.key(), row.snapshot()));
      if (row.truth() != null) {
        rows.add(Entry.of(row.truth()));
      }
    }
    Collections.shuffle(rows, new Random(1));
    Path shuffled = folder.resolve("shuffled.avro");
    try (RecordingFile file =
        new RecordingFile(shuffled, Files.newOutputStream(shuffled), List.of(BuiltInRadar.ARRAY))) {
      for (Entry row : rows) {
        file.write(row);
      }
    }

    assertThat(srtl1("verify", street).ok())
        .startsWith("PASSED: 20 frames scored")
        .doesNotContain("Left out")
        .isEqualTo(srtl1("verify", shuffled).ok());
  }

  @Test
  void cellsGetTheFieldProfileUnlessAnotherIsNamed() {
    Path street = record(2);

    assertThat(srtl1("solve", street, "--format", "jsonl").ok())
        .contains("profile=field")
        .doesNotContain("profile=refined");
    assertThat(srtl1("solve", street, "--format", "jsonl", "--profile", "refined").ok())
        .doesNotContain("profile=field");
  }

  @ParameterizedTest
  @CsvSource({"--pool, 4", "--elements, 16", "--mismatch-taper, 1"})
  void flagsForAnotherArrayAreRefused(String flag, int value) {
    assertThat(srtl1("simulate", "--scenario", "radar", "--count", 0, flag, value).err())
        .contains("--scenario radar has its own array");
  }

  @Test
  @Tag("slow")
  void throughKafkaTheTracksAreThoseOfTheRecordedCells() throws IOException {
    TestBroker broker = TestBroker.fresh();
    Path again = folder.resolve("again.avro");
    String hint = broker.srtl1("simulate", "--scenario", "radar", "--count", 20).finish().err();
    assertThat(hint).contains("--array built-in-radar", "Published 20 frames");

    try (Program process = broker.srtl1("process", "--array", "built-in-radar");
        Program track = broker.srtl1("track")) {
      List<String> tracks = Scene.committed(broker.cluster(), 20);
      long cells =
          events(String.join("\n", tracks)).stream()
              .mapToLong(f -> f.get("eventCount").asLong())
              .sum();
      broker
          .srtl1("record", again, "--array", "built-in-radar", "--from-beginning", "--count", cells)
          .finish()
          .ok();

      assertThat(tracks.get(19)).contains("trackId", "xM");
      assertThat(srtl1("track", again).ok().lines()).isEqualTo(tracks);
      assertThat(srtl1("verify", again, "--min-pd", 0.5, "--max-rmse", 1).ok())
          .contains("20 frames scored", "The tracks of 20 of 20 scans match.");
      List.of(track, process).forEach(stage -> stage.terminate().ok());
    }
  }

  private Path record(int frames) {
    Path file = folder.resolve("street.avro");
    srtl1("simulate", "--scenario", "radar", "--seed", 5, "--count", frames, "--output", file).ok();
    return file;
  }

  private static List<Entry> rows(Path file) throws IOException {
    List<Entry> rows = new ArrayList<>();
    try (RecordingReader reader = RecordingReader.open(file)) {
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        rows.add(entry);
      }
    }
    return rows;
  }

  private static JsonNode nearest(JsonNode frame, List<TrueSource> body) {
    return StreamSupport.stream(frame.get("tracks").spliterator(), false)
        .min(Comparator.comparingDouble(track -> distanceM(track, body)))
        .orElseThrow();
  }

  /** From the middle of the body's points. */
  private static double distanceM(JsonNode track, List<TrueSource> body) {
    double x = 0;
    double y = 0;
    for (TrueSource point : body) {
      x += point.getRangeM() * Math.sin(Math.toRadians(point.getAngleDeg())) / body.size();
      y += point.getRangeM() * Math.cos(Math.toRadians(point.getAngleDeg())) / body.size();
    }
    return Math.hypot(track.get("xM").asDouble() - x, track.get("yM").asDouble() - y);
  }
}
