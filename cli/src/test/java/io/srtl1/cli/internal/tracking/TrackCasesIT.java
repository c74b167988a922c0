package io.srtl1.cli.internal.tracking;

import static io.srtl1.cli.internal.support.InProcess.events;
import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small inputs with one walker each, as users' scripts and radars give them. */
class TrackCasesIT {
  private static final Path CASES = Needs.ROOT.resolve("cli/src/test/resources/track-cases");

  @ParameterizedTest
  @CsvSource({
    "empty-frame-line, --rate=10, 0",
    "frame-wrap, --rate=10, 0",
    "json-wrong-cause, --format=jsonl, 0",
    "nan-stops-file, --rate=10, 2",
    "range-in-detections, --format=jsonl, 0",
    "time-spelling, --format=jsonl, 0"
  })
  void eachGivesTheOneTrack(String name, String flag, int exitCode) throws IOException {
    Path folder = CASES.resolve(name);

    Result result = srtl1("track", folder.resolve("points.jsonl"), flag);
    List<JsonNode> scans = events(result.out());

    assertThat(result.exitCode()).as(result.err()).isEqualTo(exitCode);
    assertThat(scans).hasSize(100);
    assertThat(ids(scans)).containsOnly("1");
    assertThat(
            Stream.of("xM", "yM", "vxMps", "vyMps")
                .mapToDouble(key -> scans.get(99).at("/tracks/0/" + key).asDouble())
                .toArray())
        .containsExactly(new double[] {3.9, 10.9, 0.6, 0.8}, within(0.3));
  }

  @Test
  void speedsWithTheWrongSignGetAWarning() {
    assertThat(srtl1("track", CASES.resolve("speed-contradicts-range/points.jsonl")).err())
        .containsOnlyOnce("radial speeds contradict the change of range");
  }

  @Test
  void aMirrorImageGetsNoTrack() throws IOException {
    List<JsonNode> scans = events(srtl1("track", CASES.resolve("wall-ghost/points.jsonl")).ok());

    assertThat(ids(scans)).containsOnly("1");
    assertThat(scans.get(scans.size() - 1).at("/tracks/0/xM").asDouble())
        .isCloseTo(0.3, within(0.3));
  }

  @Test
  void onePersonWhoStandsStillIsShownAndAPostOnlyAmongAllTargets() throws IOException {
    Path folder = CASES.resolve("still-person");
    Function<String, String> track =
        targets ->
            srtl1(
                    "track",
                    folder.resolve("adc.bin"),
                    "--radar",
                    folder.resolve("radar.cfg"),
                    "--board",
                    "1843boost",
                    "--targets",
                    targets)
                .ok();

    assertThat(ids(events(track.apply("moving"))))
        .hasSizeGreaterThanOrEqualTo(40)
        .containsOnly("1");
    assertThat(ids(events(track.apply("all")))).containsOnly("1", "2");
  }

  @Test
  void aRadarOfOneChannelIsTrackedByRange(@TempDir Path folder) throws IOException {
    List<String> lines =
        IntStream.range(0, 30)
            .mapToObj(
                k ->
                    "{\"frame\": %s, \"rangeM\": %s, \"detections\": []}"
                        .formatted(k, 3 + k / 10.0))
            .toList();

    JsonNode track =
        events(srtl1("track", Files.write(folder.resolve("one.jsonl"), lines), "--rate", 10).ok())
            .get(29)
            .at("/tracks/0");

    assertThat(track.get("rangeM").asDouble()).isCloseTo(5.9, within(0.05));
    assertThat(track.get("angleStdDeg").asDouble()).isEqualTo(180);
    assertThat(track.has("xM")).isFalse();
  }

  private static List<String> ids(List<JsonNode> scans) {
    return scans.stream().flatMap(scan -> scan.findValuesAsText("trackId").stream()).toList();
  }
}
