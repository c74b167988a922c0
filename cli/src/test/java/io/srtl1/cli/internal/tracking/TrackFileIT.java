package io.srtl1.cli.internal.tracking;

import static io.srtl1.cli.internal.support.InProcess.events;
import static io.srtl1.cli.internal.support.InProcess.srtl1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackFileIT {
  private static final Path RECORDING = Needs.ROOT.resolve("examples/crossing.avro");

  @TempDir Path folder;

  @Test
  void aRecordingAndItsSolvedEventsGiveTheSameLineForEachSnapshot() throws IOException {
    String solved = srtl1("solve", RECORDING).ok();
    Path file = Files.writeString(folder.resolve("events.jsonl"), solved);

    Result tracked = srtl1("track", RECORDING);

    assertThat(tracked.err()).isEmpty();
    assertThat(srtl1("track", file).ok()).isEqualTo(tracked.ok());
    assertThat(events(tracked.out()))
        .map(line -> line.get("sequence"))
        .isEqualTo(events(solved).stream().map(line -> line.get("sequence")).toList());
    assertThat(events(tracked.out()).get(50).get("tracks")).isNotEmpty();
    assertThat(tracked.out()).doesNotContain("xM", "frame");
  }

  @Test
  void oneThreadIsTheCommandsOwnForRawFramesToo() {
    Path radar = Needs.ROOT.resolve("examples/radar");
    Function<Integer, Long> startedWith =
        threads -> {
          Set<Thread> before = Thread.getAllStackTraces().keySet();
          srtl1(
                  "track",
                  radar.resolve("adc_data.bin"),
                  "--radar",
                  radar.resolve("radar.cfg"),
                  "--board",
                  "1843boost",
                  "--threads",
                  threads)
              .ok();
          return Thread.getAllStackTraces().keySet().stream()
              .filter(thread -> !before.contains(thread) && thread.getName().startsWith("srtl1-"))
              .count();
        };

    assertThat(startedWith.apply(1)).isZero();
    assertThat(startedWith.apply(2)).isEqualTo(2);
  }

  @Test
  void aFileWithNoTimesTakesTheRateOrSaysWhatItAssumed() throws IOException {
    Path file = lines(60, k -> "{'detections': [{'angleDeg': %s}]}".formatted(k / 5.0));

    Result assumed = srtl1("track", file);
    Result given = srtl1("track", file, "--rate", 10);

    assertThat(assumed.err()).contains("has no times", "20 scans a second", "--rate");
    assertThat(lastTrack(assumed).get("angleRateDegPerS").asDouble()).isCloseTo(4, within(0.2));
    assertThat(given.err()).isEmpty();
    assertThat(lastTrack(given).get("angleRateDegPerS").asDouble()).isCloseTo(2, within(0.2));
  }

  @Test
  void theCellsOfAnotherFrontEndGiveALineForEachFrameInEveryFormat() throws IOException {
    Path file =
        lines(
            80,
            k ->
                "{'frame': %s, 'rangeM': %s, 'radialVelocityMps': 1, 'detections': [{'angleDeg': 30}]}"
                    .formatted(7 + k / 2, 9.9 + 0.05 * k + 0.15 * (k % 2)));

    Result result = srtl1("track", file, "--rate", 10, "--sensor-id", "=roof");
    List<JsonNode> frames = events(result.ok());

    assertThat(frames).map(line -> line.get("frame").asInt()).hasSize(40).startsWith(7, 8, 9);
    assertThat(frames.get(39).get("tracks")).hasSize(1);
    assertThat(lastTrack(result).get("xM").asDouble()).isCloseTo(13.9 / 2, within(0.05));
    assertThat(lastTrack(result).get("vyMps").asDouble()).isCloseTo(0.866, within(0.05));
    assertThat(srtl1("track", file, "--sensor-id", "=roof", "--format", "csv").ok().lines())
        .hasSize(41)
        .allMatch(row -> row.split(",", -1).length == 32)
        .last()
        .asString()
        .startsWith("'=roof,78,1970-01-01T00:00:00Z,46,1,");
    assertThat(srtl1("track", file, "--rate", 10, "--format", "table").ok().lines())
        .last()
        .asString()
        .matches("events +78 +1 +3.9 +30.00 .* 6.9\\d +12.0\\d +1.00");
  }

  @Test
  void sensorsStayInterleavedThoughOneHasGapsAndRepeatsAreCounted() throws IOException {
    Path file =
        lines(
            41,
            k ->
                "{'eventId': 'e', 'sensorId': 's%s', 'sequence': %s, 'detections': []}"
                    .formatted(k % 2, k == 40 ? 0 : k % 2 == 0 ? k / 2 : k));

    Result result = srtl1("track", file, "--rate", 1);

    assertThat(
            events(result.ok()).stream()
                .map(line -> line.get("sensorId").asText())
                .collect(joining()))
        .isEqualTo("s0s1".repeat(20));
    assertThat(result.err()).contains("1 of 41 records were repeats");
  }

  @Test
  void aFileThatAWindowsShellRedirectedIsRead() throws IOException {
    Path file = folder.resolve("events.txt");
    Files.writeString(file, "{\"detections\": []}\r\n".repeat(2), UTF_16);

    assertThat(events(srtl1("track", file).ok())).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'tracks': []}                                    | 2 | Line 3 of .* no list of detections
          {'detections': [{'snrDb': 3}]}                    | 2 | has no angleDeg
          {'detections': [{'angleDeg': 'left'}]}            | 2 | angleDeg is not a number
          {'frame': 1.5, 'detections': []}                  | 2 | frame is not a whole number
          {'capturedAt': 'noon', 'detections': []}          | 2 | capturedAt is not a time
          {'detections': [{'angleDeg': 1}                   | 2 | is not a detection event
          {'detections': [{'angleDeg': 1e300}]}             | 3 | Event 2 of events is rejected: angleDeg
          """)
  void aBadLineIsNamedAndWhatCameBeforeItIsTracked(String line, int tracked, String message)
      throws IOException {
    Result result = srtl1("track", lines(4, k -> k == 2 ? line : "{'detections': []}"));

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).containsPattern(message);
    assertThat(events(result.out())).hasSize(tracked);
  }

  @Test
  void aFlagOfTheOtherModeOrOutOfRangeIsRefused() {
    assertThat(srtl1("track", "--profile=field").err()).contains("--profile needs a FILE");
    assertThat(srtl1("track", "--radar", "radar.cfg").err()).contains("--radar needs a FILE");
    assertThat(srtl1("track", RECORDING, "--exactly-once").err()).contains("is for Kafka");
    assertThat(srtl1("track", RECORDING, "--rate", 0).err()).contains("The rate must be");
    assertThat(srtl1("track", "--max-wait", -1).err()).contains("--max-wait must be");
    assertThat(srtl1("track", "--track-topic", "radar.detections").err()).contains("two roles");
  }

  private Path lines(int count, IntFunction<String> line) throws IOException {
    return Files.write(
        folder.resolve("events.jsonl"),
        IntStream.range(0, count).mapToObj(line).map(text -> text.replace('\'', '"')).toList());
  }

  private static JsonNode lastTrack(Result result) throws IOException {
    List<JsonNode> lines = events(result.ok());
    return lines.get(lines.size() - 1).at("/tracks/0");
  }
}
