package io.srtl1.cli.internal.tracking;

import static io.srtl1.cli.internal.support.InProcess.events;
import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures of docs/tracking.md, on scenes that NumPy makes and scores. */
@Tag("slow")
class TrackingAccuracyIT {
  /** The walkers of fmcw.py: x, y, vx and vy. */
  private static final double[][] WALKERS = {{-5, 8, 1, 0.6}, {5, 8, -1, 0.6}, {2, 18, -0.2, -1.2}};

  private static final int POSTS = 4;

  @TempDir Path folder;

  @Test
  void crossingBearingsMeetGospaAndSwitchesTogether() throws IOException {
    double gospa = 0;
    double switches = 0;
    for (int seed = 1; seed <= 3; seed++) {
      python("scenes.py", "moving", folder, "--seed", seed);
      String lines =
          srtl1(
                  "track",
                  folder.resolve("snapshots.npy"),
                  "--array",
                  folder.resolve("array.json"),
                  "--rate",
                  20)
              .ok();
      Path tracks = Files.writeString(folder.resolve("tracks.jsonl"), lines);
      JsonNode score = events(python("scenes.py", "tracks", folder, tracks)).get(0);
      gospa += score.get("gospaDeg").asDouble() / 3;
      switches += score.get("switches").asDouble() / 3;
    }

    assertThat(gospa).isLessThanOrEqualTo(0.88);
    assertThat(switches).isLessThanOrEqualTo(5);
  }

  @Test
  void eachWalkerKeepsOneIdAndNoTrackIsInvented() throws IOException {
    python("fmcw.py", "make", folder, "--scene", "walk", "--frames", 200);
    List<JsonNode> frames =
        events(
            srtl1(
                    "track",
                    folder.resolve("adc_data.bin"),
                    "--radar",
                    folder.resolve("radar.cfg"),
                    "--board",
                    "1843boost")
                .ok());

    assertThat(frames).hasSize(200);
    assertThat(ids(frames)).hasSize(WALKERS.length + POSTS);
    for (double[] walker : WALKERS) {
      JsonNode id = nearest(frames.get(20), walker).get("trackId");
      double squares = 0;
      for (JsonNode frame : frames.subList(20, 200)) {
        JsonNode track =
            tracks(frame).stream()
                .filter(each -> each.get("trackId").equals(id))
                .findAny()
                .orElseThrow();
        squares += Math.pow(distance(frame, track, walker), 2);
      }
      assertThat(Math.sqrt(squares / 180)).as(Arrays.toString(walker)).isLessThanOrEqualTo(0.3);
    }
  }

  /** A crowded, fast sensor has a stray within reach of a lost track every few scans. */
  @Test
  void noTrackHopsFromStrayToStray() throws IOException {
    Path crowd = folder.resolve("crowd.avro");
    String scene = "--scenario moving --rate 50 --targets 8 --noise 0.001 --seed 5 --count 3000";
    Stream<Object> simulate = Stream.of("simulate", "--output", crowd);
    srtl1(Stream.concat(simulate, Stream.of(scene.split(" "))).toArray()).ok();

    Map<Long, Double> lastDeg = new HashMap<>();
    for (JsonNode scan : events(srtl1("track", crowd).ok())) {
      for (JsonNode track : tracks(scan)) {
        double angle = track.get("angleDeg").asDouble();
        Double before = lastDeg.put(track.get("trackId").asLong(), angle);
        assertThat(before == null ? angle : before).isCloseTo(angle, within(8.0));
      }
    }
    assertThat(lastDeg).hasSizeGreaterThan(8);
  }

  /** With no noise figure, field reports a source in every snapshot. */
  @ParameterizedTest
  @ValueSource(strings = {"refined", "field"})
  void noiseAloneGivesAtMostOneTrackIn10000Snapshots(String profile) throws IOException {
    Path noise = folder.resolve("noise.avro");
    srtl1(
            "simulate",
            "--seed",
            1,
            "--targets",
            0,
            "--count",
            10_000,
            "--rate",
            20,
            "--output",
            noise)
        .ok();

    List<JsonNode> scans = events(srtl1("track", noise, "--profile", profile).ok());

    assertThat(scans).hasSize(10_000);
    assertThat(ids(scans)).hasSizeLessThan(2);
  }

  private static String python(String script, Object... args) {
    Stream<Object> start = Stream.of(Needs.python("numpy", "scipy"), "-B", Needs.reference(script));
    return Program.start(Stream.concat(start, Arrays.stream(args)).toArray()).finish().ok();
  }

  private static List<String> ids(List<JsonNode> scans) {
    return scans.stream()
        .flatMap(scan -> scan.findValuesAsText("trackId").stream())
        .distinct()
        .toList();
  }

  private static List<JsonNode> tracks(JsonNode frame) {
    List<JsonNode> tracks = new ArrayList<>();
    frame.get("tracks").forEach(tracks::add);
    return tracks;
  }

  private static JsonNode nearest(JsonNode frame, double[] walker) {
    return Collections.min(
        tracks(frame), Comparator.comparingDouble(track -> distance(frame, track, walker)));
  }

  private static double distance(JsonNode frame, JsonNode track, double[] walker) {
    double seconds = frame.get("frame").asInt() * 0.05;
    return Math.hypot(
        track.get("xM").asDouble() - walker[0] - walker[2] * seconds,
        track.get("yM").asDouble() - walker[1] - walker[3] * seconds);
  }
}
